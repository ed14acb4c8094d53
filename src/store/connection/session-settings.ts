import { escapeIdentifier, escapeLiteral } from 'pg';

/** PostgreSQL's run-time parameters, by their names in lower case. */
export type Settings = Readonly<Record<string, string>>;

/** The user may change these. */
const PREFERRED: Settings = { jit: 'off' };

/** The SQL and the reading of its answers depend on these, whatever the server or the user would have. */
const REQUIRED: Settings = {
  datestyle: 'ISO',
  timezone: 'UTC',
  extra_float_digits: '3',
  standard_conforming_strings: 'on',
  // A writer that has waited for its lock must see what the writer before it committed.
  default_transaction_isolation: 'read committed',
};

const NAME_LISTS = ['search_path', 'temp_tablespaces'];

/** Reads libpq's `options`: `-c name=value` and `--name=value`, with `\` before a space. `rest` is all else. */
export function readOptions(options: string): { settings: Settings; rest: string } {
  const settings: Record<string, string> = {};
  const rest = options.replace(/(?<=^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|\S)*)/g, (_, name: string, value: string) => {
    settings[name.toLowerCase().replaceAll('-', '_')] = value.replace(/\\(.)/g, '$1');
    return '';
  });
  return { settings, rest: rest.trim() };
}

/** Later ones prevail. */
export function mergeSettings(...layers: readonly Settings[]): Settings {
  return Object.assign({}, PREFERRED, ...layers, REQUIRED) as Settings;
}

/** It is SET and not `set_config`, which would take a snapshot before the transaction has chosen its isolation. */
export function setStatements(settings: Settings, scope: 'SESSION' | 'LOCAL'): string {
  return Object.entries(settings)
    .map(([name, value]) => {
      // A default comes too late for the transaction that has begun.
      const target = scope === 'LOCAL' ? name.replace(/^default_(?=transaction_)/, '') : name;
      const values = NAME_LISTS.includes(name) ? namesIn(value) : [value];
      return `SET ${scope} ${escapeIdentifier(target)} = ${values.map(escapeLiteral).join(', ')}`;
    })
    .join('; ');
}

function namesIn(list: string): string[] {
  return (list.match(/"(?:[^"]|"")*"|[^,\s]+/g) ?? ['']).map((name) =>
    name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.toLowerCase(),
  );
}
