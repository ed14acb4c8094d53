import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Definition } from '../../core/definition/definition';
import { definitionChanges, describeKeyChange } from '../../formats/definitions/definition-changes';
import type { LoadedDefinitions } from '../../formats/definitions/load-definitions';
import { locate } from '../../formats/source/locate';
import { definitionSources, writeDefinitions } from '../../store/import/definition-sources';
import type { RevisionFile } from '../../store/import/revisions';
import type { Draft } from './draft';
import { type FoundFile, unreadable } from './find-files';

const MAX_DEFINITION_BYTES = 1 << 20;

/** Checks the files together with the stored definitions, which they may extend or replace, and stores them by code. */
export async function importDefinitions(draft: Draft, files: readonly FoundFile[]): Promise<RevisionFile[]> {
  if (files.length === 0) return [];
  const { problems } = draft;
  const records: RevisionFile[] = [];
  const sources: { file: string; text: string }[] = [];
  for (const { path, bytes } of files) {
    if (bytes > MAX_DEFINITION_BYTES) {
      const cause = `The file has ${bytes} bytes, and a definition may have ${MAX_DEFINITION_BYTES}.`;
      problems.add({ file: path, cause, remedy: 'Check that it is an index definition.' });
      continue;
    }
    const content = await readFile(locate(path)).catch((error: unknown) => problems.add(unreadable(path, error)));
    if (!content) continue;
    const sha256 = createHash('sha256').update(content).digest('hex');
    records.push({ name: basename(path), sha256, kinds: ['definitions'], rows: 1 });
    const text = decode(content);
    if (text !== undefined) sources.push({ file: path, text });
    else problems.add({ file: path, cause: 'The file is not UTF-8 or UTF-16 text.', remedy: 'Save it as UTF-8.' });
  }

  const stored = await storedSources(draft, draft.revision - 1);
  const loaded = await load([...stored, ...sources]);
  for (const problem of loaded.problems) problems.add(problem);
  const byCode = new Map<string, (typeof sources)[number]>();
  for (const source of sources) {
    const code = loaded.codeOfFile.get(source.file);
    if (code === undefined) continue;
    const twin = byCode.get(code);
    byCode.set(code, source);
    if (!twin || twin.text === source.text) continue;
    const cause = `${code} is also defined, differently, in ${twin.file}.`;
    problems.add({ file: source.file, cause, remedy: 'Keep one, or give each index its own code.' });
  }
  const wanted = new Map([...byCode].map(([code, { text }]) => [code, text]));
  if (problems.count > 0) return records;
  draft.record(await writeDefinitions(draft.sql, draft.revision, wanted));
  noteChanges(draft, (await load(stored)).definitions, loaded.definitions);
  return records;
}

/** Puts back or withdraws definitions, and checks that those which then stand still resolve. */
export async function replaceDefinitions(draft: Draft, wanted: ReadonlyMap<string, string | undefined>): Promise<void> {
  draft.record(await writeDefinitions(draft.sql, draft.revision, wanted));
  const loaded = await load(await storedSources(draft, draft.revision));
  for (const { file, line, cause } of loaded.problems) {
    const remedy = 'Withdraw or replace that definition too.';
    draft.problems.add({ file, line, cause: `It would no longer be valid: ${cause}`, remedy });
  }
  if (loaded.problems.length > 0) return;
  noteChanges(draft, (await load(await storedSources(draft, draft.revision - 1))).definitions, loaded.definitions);
}

/** The user's own definitions, with those of this revision. */
export async function importedDefinitions(draft: Draft): Promise<Definition[]> {
  const sources = await storedSources(draft, draft.revision);
  if (sources.length === 0) return [];
  const { definitions, codeOfFile } = await load(sources);
  const codes = new Set(codeOfFile.values());
  return definitions.filter(({ code }) => codes.has(code));
}

/** An index that extends a changed one changes with it, so all are compared. */
function noteChanges({ listener }: Draft, before: readonly Definition[], after: readonly Definition[]): void {
  for (const definition of after) {
    const former = before.find(({ code }) => code === definition.code);
    for (const change of former ? definitionChanges(former, definition) : []) {
      listener.note?.({ file: `the definition of ${definition.code} changes`, cause: describeKeyChange(change) });
    }
  }
}

/** The YAML reader and its schemas are slow to load, and most imports have no definition. */
async function load(sources: readonly { file: string; text: string }[]): Promise<LoadedDefinitions> {
  const { loadDefinitions } = await import('../../formats/definitions/load-definitions.js');
  return loadDefinitions(sources);
}

async function storedSources({ sql }: Draft, revision: number): Promise<{ file: string; text: string }[]> {
  const sources = await definitionSources(sql, revision);
  return [...sources].map(([code, text]) => ({ file: `the stored definition of ${code}`, text }));
}

function decode(content: Buffer): string | undefined {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[content.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(content);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}
