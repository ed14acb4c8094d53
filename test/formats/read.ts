import { join } from 'node:path';
import type { Claim } from '../../src/formats/claims';
import { readDataFile } from '../../src/formats/read-data-file';
import { describeProblem, type Problem, type ReadOptions } from '../../src/formats/records';
import { writeFiles } from '../support/files';

/** Everything that reading a file gives. A row is its cells joined by spaces, with `-` for an empty one. */
export async function readPath(path: string, options: ReadOptions = {}) {
  const result = {
    rows: [] as string[],
    kinds: {} as Record<string, { columns: readonly string[]; rows: string[] }>,
    lines: [] as number[],
    errors: [] as string[],
    warnings: [] as string[],
    notes: [] as string[],
    claims: [] as Claim[],
    bytes: 0,
  };
  const into = (list: string[]) => (problem: Problem) =>
    void list.push(describeProblem({ ...problem, file: problem.file.replace(path, 'file') }));
  const reporter = {
    error: into(result.errors),
    warning: into(result.warnings),
    doubt: into(result.warnings),
    claim: (claim: Claim) => void result.claims.push(claim),
    note: into(result.notes),
    progress: (bytes: number) => void (result.bytes += bytes),
  };
  for await (const { kind, columns, rows, lines } of readDataFile(path, options, reporter)) {
    const texts = rows.map((row) => row.map((cell) => cell ?? '-').join(' '));
    (result.kinds[kind] ??= { columns, rows: [] }).rows.push(...texts);
    result.rows.push(...texts);
    result.lines.push(...lines);
  }
  return result;
}

export function read(content: string | Uint8Array, options?: ReadOptions) {
  return readPath(join(writeFiles({ data: content }), 'data'), options);
}

/** The rows of a file that must be read with no error. */
export async function rowsOf(content: string | Uint8Array, options?: ReadOptions) {
  const { errors, rows } = await read(content, options);
  expect(errors).toEqual([]);
  return rows;
}

export async function errorsOf(content: string | Uint8Array, options?: ReadOptions) {
  return (await read(content, options)).errors;
}

export const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join('');
export const holding = (text: string) => expect.stringContaining(text);
