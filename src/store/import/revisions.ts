import type { Kind } from '../../core/facts/kinds';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { factTable } from './fact-table';

/** The first affected date of a change that has no date. */
export const BEGINNING = '0001-01-01';

/** A table's statistics are renewed when a revision adds this share of what it held, and at least this many rows. */
const BULK_SHARE = 0.1;
const BULK_ROWS = 500;
/** A tenth of the default sample: enough for these keys, and the time is paid again for every chunk. */
const STATISTICS_TARGET = 10;

export type ChangeKind = Kind | 'definitions';

/** What a revision does to one kind, in rows. */
export interface KindChange {
  readonly kind: ChangeKind;
  readonly added: number;
  readonly corrected: number;
  readonly withdrawn: number;
  readonly unchanged: number;
  /** Each security, company, currency, country, calendar or index code touched, with the first date affected. */
  readonly subjects: ReadonlyMap<string, IsoDate>;
}

export interface RevisionFile {
  readonly name: string;
  readonly sha256: string;
  readonly kinds: readonly ChangeKind[];
  readonly rows: number;
}

export interface RevisionHeader {
  readonly action: 'import' | 'withdraw' | 'revert' | 'accept';
  readonly reverts?: number;
  readonly files: readonly RevisionFile[];
}

/** Returns the id of the revision that the writer is about to make. */
export async function beginRevision(sql: Sql): Promise<number> {
  await sql.query(`SET LOCAL default_statistics_target = ${STATISTICS_TARGET}; SET LOCAL work_mem = '64MB'`);
  return (await latestRevision(sql)) + 1;
}

/** 0 in an empty store. */
export async function latestRevision(sql: Sql): Promise<number> {
  const [last] = await sql.query<{ id: number | null }>('SELECT max(id) AS id FROM revisions');
  return last?.id ?? 0;
}

export async function recordRevision(
  sql: Sql,
  id: number,
  { action, reverts, files }: RevisionHeader,
  changes: readonly KindChange[],
): Promise<void> {
  await sql.query('INSERT INTO revisions (id, action, reverts, files) VALUES ($1, $2, $3, $4)', [
    id,
    action,
    reverts,
    JSON.stringify(files),
  ]);
  for (const { kind, added, corrected, withdrawn, subjects } of changes) {
    if (added >= BULK_ROWS && added >= BULK_SHARE * (await rowsEverAdded(sql, kind)))
      await sql.query(`ANALYZE ${kind === 'definitions' ? kind : factTable(kind).name}`);
    await sql.query(
      `INSERT INTO revision_changes (revision, kind, added, corrected, withdrawn, subjects)
       VALUES ($1, $2, $3, $4, $5, $6)`,
      [id, kind, added, corrected, withdrawn, JSON.stringify(Object.fromEntries(subjects))],
    );
  }
}

export async function kindsChangedBy(sql: Sql, revision: number): Promise<ChangeKind[]> {
  const rows = await sql.query<{ kind: ChangeKind }>('SELECT kind FROM revision_changes WHERE revision = $1', [
    revision,
  ]);
  return rows.map(({ kind }) => kind);
}

async function rowsEverAdded(sql: Sql, kind: ChangeKind): Promise<number> {
  const [total] = await sql.query<{ rows: number | null }>(
    'SELECT sum(added)::float8 AS rows FROM revision_changes WHERE kind = $1',
    [kind],
  );
  return total?.rows ?? 0;
}
