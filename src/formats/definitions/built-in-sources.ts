import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Source } from './yaml-file';

/** The definitions that ship with the package. */
export function builtInSources(): Source[] {
  const folder = join(dirname(require.resolve('groundrules/package.json')), 'definitions');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .sort()
    .map((name) => ({ file: `built-in ${name}`, text: readFileSync(join(folder, name), 'utf8') }));
}
