import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Source } from './yaml-file';

/** The definitions that ship with the package. */
export function builtInSources(): Source[] {
  // The compiled code stands one folder deeper than the source.
  const folder = ['../../../definitions', '../../../../definitions']
    .map((path) => join(__dirname, path))
    .find(existsSync);
  if (!folder) throw new Error('The package has no definitions folder');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .sort()
    .map((name) => ({ file: `built-in ${name}`, text: readFileSync(join(folder, name), 'utf8') }));
}
