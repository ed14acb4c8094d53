import { copyFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The paths of the demo's own indices, which show what a few lines of YAML can define. */
export function demoDefinitions(): string[] {
  const folder = join(dirname(require.resolve('groundrules/package.json')), 'definitions', 'demo');
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

/** Returns the paths of the copies. */
export function copyDemoDefinitions(folder: string): string[] {
  return demoDefinitions().map((path) => {
    const copy = join(folder, basename(path));
    copyFileSync(path, copy);
    return copy;
  });
}
