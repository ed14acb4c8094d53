import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Definition } from '../../core/definition/definition';
import { builtInSources } from './built-in-sources';

const FILE = join(__dirname, 'resolved-built-ins.json');

/** The build calls this, since reading and checking the YAML would be a fifth of an evening's calculation. */
export function saveResolvedBuiltIns(definitions: readonly Definition[], file = FILE): void {
  writeFileSync(file, JSON.stringify(definitions));
}

/** What the build saved, unless a built-in file has been added, changed or removed since. */
export function resolvedBuiltIns(file = FILE): Definition[] | undefined {
  if (!existsSync(file)) return undefined;
  const definitions = JSON.parse(readFileSync(file, 'utf8')) as Definition[];
  const [saved, present] = [definitions.map(({ source }) => source), builtInSources().map(({ text }) => text)];
  return JSON.stringify(saved.sort()) === JSON.stringify(present.sort()) ? definitions : undefined;
}
