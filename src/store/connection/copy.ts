import { pipeline } from 'node:stream/promises';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { Transaction } from './database';

export type CopyValue = string | number | boolean | null | undefined;

export const COPY_NULL = '\\N';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const UNESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f', v: '\v' };
const NEEDS_ESCAPE = /[\\\t\n\r]/;

/** A value in COPY's text format. */
export function copyField(value: CopyValue): string {
  if (value === null || value === undefined) return COPY_NULL;
  if (typeof value === 'boolean') return value ? 't' : 'f';
  if (typeof value === 'number') return String(value);
  return NEEDS_ESCAPE.test(value) ? value.replace(/[\\\t\n\r]/g, (mark) => ESCAPES[mark] ?? mark) : value;
}

export function readCopyField(field: string): string | undefined {
  if (!field.includes('\\')) return field;
  return field === COPY_NULL ? undefined : field.replace(/\\(.)/g, (_, mark: string) => UNESCAPES[mark] ?? mark);
}

/** Writes chunks of COPY text to `target`, as in `prices (date, security, close)`. */
export function copyIn(
  transaction: Transaction,
  target: string,
  chunks: Iterable<string | Buffer> | AsyncIterable<string | Buffer>,
): Promise<void> {
  return pipeline(chunks, transaction.client.query(copyFrom(`COPY ${target} FROM STDIN`)));
}

/** Streams a query's rows as COPY text. COPY takes no parameters, so `select` must hold no unescaped input. */
export function copyOut(transaction: Transaction, select: string): AsyncIterable<Buffer> {
  return transaction.client.query(copyTo(`COPY (${select}) TO STDOUT`));
}
