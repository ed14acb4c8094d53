import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes files into a new folder, which is removed when the test run ends, and returns its path. */
export function writeFiles(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(process.env.GROUNDRULES_TEST_FOLDER!, 'files-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
