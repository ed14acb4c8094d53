// Records what a release promises, for test/release to hold every later one to: its schema, its commands and flags,
// its definition keys, and a small store that it wrote with the answers that it gave.
// The folder test/release/fixtures/VERSION must hold input/, correction.csv and query.graphql.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { bin, version } = require('../package.json');
const { promisedNames } = require('./promised-names');

const ROOT = join(__dirname, '..');
const folder = join(ROOT, 'test/release/fixtures', version);
const kept = (name) => join(folder, name);
if (fs.existsSync(kept('store.backup'))) throw new Error(`${version} is already kept. Raise the version first.`);

const home = fs.mkdtempSync(join(tmpdir(), 'groundrules-'));
const env = { ...process.env, DATABASE_URL: '', GROUNDRULES_HOME: home };
const run = (...args) =>
  execFileSync(process.execPath, [join(ROOT, bin.groundrules), ...args], { env, encoding: 'utf8' });
try {
  run('import', kept('input'));
  run('calculate');
  run('import', kept('correction.csv'));
  run('calculate', '--note', 'A correction');
  const query = fs.readFileSync(kept('query.graphql'), 'utf8');
  const answers = ['1', '2'].map(
    (knownAt) => JSON.parse(run('query', query, '--variables', JSON.stringify({ knownAt }))).data,
  );
  fs.writeFileSync(kept('answers.json'), `${JSON.stringify(answers)}\n`);
  fs.writeFileSync(kept('names.txt'), `${promisedNames().join('\n')}\n`);
  fs.copyFileSync(join(ROOT, 'schema/schema.graphql'), kept('schema.graphql'));
  run('backup', kept('store.backup'));
} finally {
  fs.rmSync(home, { recursive: true, force: true });
}
