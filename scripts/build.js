// Builds dist/. To add a step, add it to STEPS, and anything new that it reads to INPUTS.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');
const EXECUTABLE = join(ROOT, require('../package.json').bin.groundrules);
const STAMP = join(ROOT, 'dist/.inputs');

const INPUTS = [
  'src',
  'definitions',
  'migrations',
  'bench',
  'schema',
  'scripts',
  'ormconfig.ts',
  'tsconfig.json',
  'package-lock.json',
];

const STEPS = [
  () => node(require.resolve('typescript/bin/tsc')),
  () => node(join(__dirname, 'resolve-built-ins.js')),
  () => node(join(__dirname, 'build-web.js')),
  () => fs.chmodSync(EXECUTABLE, 0o755),
];

/** Its output goes to standard error, since `npm pack` prints its result on standard output. */
function node(...args) {
  execFileSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });
}

function filesUnder(path) {
  const stats = fs.statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return fs.readdirSync(join(ROOT, path)).flatMap((name) => filesUnder(join(path, name)));
}

/** By content, since a clone or a copy changes every file's time. */
function hashOfInputs() {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap(filesUnder).sort())
    hash.update(`${file}\0`).update(fs.readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}

function isBuilt() {
  return fs.existsSync(EXECUTABLE) && fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === hashOfInputs();
}

function build() {
  const inputs = hashOfInputs();
  fs.rmSync(STAMP, { force: true });
  // The compiler trusts its record of what it wrote, even if the files have gone.
  if (!fs.existsSync(EXECUTABLE)) fs.rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  try {
    for (const step of STEPS) step();
  } catch (error) {
    console.error(`The build failed: ${error.message}`);
    process.exit(1);
  }
  fs.writeFileSync(STAMP, inputs);
}

module.exports = { ROOT, build, isBuilt };
