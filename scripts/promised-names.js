// The names outside the GraphQL schema that users' scripts and files depend on, and a hash of each migration.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { join } = require('node:path');

function* commandNames(command, path) {
  for (const { long } of command.options) yield `flag ${path} ${long}`;
  for (const child of command.commands) {
    yield `command ${path} ${child.name()}`;
    yield* commandNames(child, `${path} ${child.name()}`);
  }
}

function* definitionKeys(schema, path) {
  for (const [key, value] of Object.entries(schema.properties ?? {})) {
    yield `key ${path}${key}`;
    if (key !== 'amendments') yield* definitionKeys(value, `${path}${key}.`);
  }
  for (const inner of [schema.items ?? [], schema.anyOf ?? []].flat()) yield* definitionKeys(inner, path);
}

function promisedNames() {
  const { program } = require('../dist/src/cli/program');
  const { KINDS } = require('../dist/src/core/facts/kinds');
  const migrations = join(__dirname, '../migrations');
  const hashOf = (file) =>
    createHash('sha256')
      .update(fs.readFileSync(join(migrations, file)))
      .digest('hex');
  const names = [
    ...commandNames(program(), 'groundrules'),
    ...Object.entries(KINDS).flatMap(([kind, { columns }]) =>
      Object.keys(columns).map((name) => `column ${kind} ${name}`),
    ),
    ...definitionKeys(require('../schema/definition.schema.json'), ''),
    ...fs.readdirSync(migrations).map((file) => `migration ${file} ${hashOf(file)}`),
  ];
  return [...new Set(names)].sort();
}

module.exports = { promisedNames };
