import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { deflate, inflateSync } from 'node:zlib';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

/** Besides the quarter ends, a correction to the last few days finds a checkpoint just before it. */
const RECENT_DAYS_KEPT = 10;

const CHECKPOINTS_A_STATEMENT = 100;

export interface Checkpoint {
  /** The revision that it was made at. */
  readonly revision: number;
  readonly state: unknown;
}

/** Takes its copy at once, and compresses it off the main thread. */
export function pack(state: unknown): Promise<Buffer> {
  const bytes = serialize(state);
  // Each chunk of zlib's output takes a turn of the main thread, so one is made large enough.
  return promisify(deflate)(bytes, { level: 1, chunkSize: 1024 + (bytes.length >> 1) });
}

/** The dates on which each owner has a checkpoint that is right for a revision. */
export async function checkpointDates(sql: Sql, revision: number): Promise<Map<string, Set<IsoDate>>> {
  const rows = await sql.query<{ owner: string; dates: IsoDate[] }>(
    `SELECT owner, array_agg(date) AS dates FROM checkpoints
     WHERE $1 BETWEEN first_revision AND last_revision GROUP BY owner`,
    [revision],
  );
  return new Map(rows.map(({ owner, dates }) => [owner, new Set(dates)]));
}

/**
 * Undefined unless all are there and readable: one can be replaced meanwhile, or come from a newer Node.
 * @param since An earlier revision, after which nothing up to this date has changed for these owners.
 */
export async function readCheckpoints(
  sql: Sql,
  revision: number,
  date: IsoDate,
  owners: readonly string[],
  since = revision,
): Promise<Map<string, Checkpoint> | undefined> {
  const rows = await sql.query<{ owner: string; revision: number; state: Buffer }>(
    `SELECT owner, first_revision AS revision, state FROM checkpoints
     WHERE first_revision <= $1 AND last_revision >= $4 AND date = $2 AND owner = ANY($3)`,
    [revision, date, owners, since],
  );
  if (rows.length < owners.length) return undefined;
  try {
    return new Map(
      rows.map((row) => [
        row.owner,
        {
          revision: row.revision,
          state: deserialize(inflateSync(row.state, { chunkSize: 1024 + 8 * row.state.length })),
        },
      ]),
    );
  } catch {
    return undefined;
  }
}

/** It never replaces one that serves a later revision. */
export async function writeCheckpoints(
  sql: Sql,
  revision: number,
  date: IsoDate,
  checkpoints: readonly (readonly [owner: string, state: Buffer])[],
): Promise<void> {
  for (let start = 0; start < checkpoints.length; start += CHECKPOINTS_A_STATEMENT) {
    const some = checkpoints.slice(start, start + CHECKPOINTS_A_STATEMENT);
    // Each state is a parameter of its own, since only then is it sent as bytes.
    const rows = some.map((_, at) => `($${2 * at + 3}, $2, $1, $1, $${2 * at + 4})`);
    await sql.query(
      `INSERT INTO checkpoints (owner, date, first_revision, last_revision, state) VALUES ${rows.join(', ')}
       ON CONFLICT (owner, date) DO UPDATE SET first_revision = $1, last_revision = $1, state = excluded.state
       WHERE checkpoints.last_revision <= $1`,
      [revision, date, ...some.flat()],
    );
  }
}

/** The revision of the last calculation that saved or kept a checkpoint. */
export async function lastCheckpointRevision(sql: Sql): Promise<number | undefined> {
  const [row] = await sql.query<{ revision: number | null }>('SELECT max(last_revision) AS revision FROM checkpoints');
  return row?.revision ?? undefined;
}

/** Each owner's checkpoints from before its date, or all if it has none, are right for the new revision too. */
export async function extendCheckpoints(
  sql: Sql,
  from: number,
  revision: number,
  before: ReadonlyMap<string, IsoDate | undefined>,
): Promise<void> {
  await sql.query(
    `UPDATE checkpoints SET last_revision = $2 FROM unnest($3::text[], $4::date[]) AS limits (name, day)
     WHERE owner = name AND last_revision = $1 AND (day IS NULL OR date < day)`,
    [from, revision, [...before.keys()], [...before.values()]],
  );
}

export async function pruneCheckpoints(sql: Sql, owners: readonly string[]): Promise<void> {
  await sql.query(
    `DELETE FROM checkpoints c
     WHERE owner <> ALL($1)
        OR (extract(quarter FROM date + 1) = extract(quarter FROM date)
            AND date < (SELECT max(date) FROM checkpoints WHERE owner = c.owner AND last_revision >= c.last_revision) - $2::int)`,
    [owners, RECENT_DAYS_KEPT],
  );
}
