import type { Sql } from '../connection/database';
import type { Frame } from './backup-file';
import type { Table } from './catalogue';

/** The tables that only ever grow, and the column that tells one store's row from another's with the same id. */
const STAMPS = { revisions: 'created_at', publications: 'published_at' } as const;

type HistoryTable = keyof typeof STAMPS;

/** The newest row of one of them. */
export interface Milestone {
  readonly table: HistoryTable;
  readonly id: number;
  readonly at: string;
}

/** A backup's last revision and last publication, each as soon as it has been read. */
export async function* milestonesOf(frames: AsyncIterable<Frame>): AsyncGenerator<Milestone> {
  const unread = new Set<string>(Object.keys(STAMPS));
  let reading: { table: Table; chunks: Buffer[] } | undefined;
  for await (const frame of frames) {
    if (frame.type === 'rows') reading?.chunks.push(frame.content);
    if (frame.type !== 'table') continue;
    if (reading) yield* newestIn(reading.table, reading.chunks);
    if (unread.size === 0) return;
    reading = unread.delete(frame.content.name) ? { table: frame.content, chunks: [] } : undefined;
  }
  if (reading) yield* newestIn(reading.table, reading.chunks);
}

export async function hasMilestone(sql: Sql, { table, id, at }: Milestone): Promise<boolean> {
  return (await sql.query(`SELECT FROM ${table} WHERE id = $1 AND ${STAMPS[table]} = $2`, [id, at])).length > 0;
}

function newestIn({ name, columns }: Table, chunks: readonly Buffer[]): Milestone[] {
  const table = name as HistoryTable;
  const rows = Buffer.concat(chunks)
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((row) => row.split('\t'));
  return rows
    .map((row) => ({ table, id: Number(row[columns.indexOf('id')]), at: row[columns.indexOf(STAMPS[table])] ?? '' }))
    .sort((a, b) => b.id - a.id)
    .slice(0, 1);
}
