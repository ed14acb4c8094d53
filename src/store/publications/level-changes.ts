import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { LEVEL_CELLS, type LevelRow, levelRows, pricedShareCell } from '../levels/levels';
import { atPublication } from '../snapshot/visibility';

/** The levels that differ between two publications. */
export interface LevelDifference {
  /** 0 stands for an empty store. */
  readonly since: number;
  readonly publication: number;
  readonly codes?: readonly string[];
  readonly currency?: Currency;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

export interface LevelKey {
  readonly indexCode: string;
  readonly currency: Currency;
  readonly date: IsoDate;
}

export interface LevelChangeRow extends LevelKey {
  readonly before?: LevelRow;
  readonly after?: LevelRow;
}

// It runs in the order of the primary key, so a page stops reading when it is full.
function differences(rest = 'true'): string {
  const [before, after] = ['$1', '$2'].map((at) => `max(${LEVEL_CELLS}) FILTER (WHERE ${atPublication(at)})`);
  return `SELECT index_code AS "indexCode", currency, date, ${before} AS before, ${after} AS after
          FROM levels
          WHERE ${atPublication('$1')} <> ${atPublication('$2')} AND ($3::text[] IS NULL OR index_code = ANY($3))
            AND ($4::text IS NULL OR currency = $4) AND date BETWEEN $5 AND $6 AND ${rest}
          GROUP BY index_code, currency, date HAVING ${before} IS DISTINCT FROM ${after}`;
}

/** By index, currency and date. */
export async function readLevelChanges(
  sql: Sql,
  difference: LevelDifference,
  take: number,
  after?: LevelKey,
): Promise<LevelChangeRow[]> {
  const shareAt = (publication: string): string => pricedShareCell('page."indexCode"', 'page.date', publication);
  const rows = await sql.query<LevelKey & { before: string | null; after: string | null }>(
    `SELECT "indexCode", currency, date, before || ${shareAt('$1')} AS before, after || ${shareAt('$2')} AS after
     FROM (${differences(after && '(index_code, currency, date) > ($8, $9, $10)')}
           ORDER BY index_code, currency, date LIMIT $7) page
     ORDER BY "indexCode", currency, date`,
    [...parameters(difference), take, ...(after ? [after.indexCode, after.currency, after.date] : [])],
  );
  const level = (cells: string | null, currency: Currency): LevelRow | undefined =>
    cells === null ? undefined : levelRows(cells, currency)[0];
  return rows.map((row) => ({
    ...row,
    before: level(row.before, row.currency),
    after: level(row.after, row.currency),
  }));
}

export async function countLevelChanges(sql: Sql, difference: LevelDifference): Promise<number> {
  const [row] = await sql.query<{ count: number }>(
    `SELECT count(*)::integer AS count FROM (${differences()}) changed`,
    parameters(difference),
  );
  return row?.count ?? 0;
}

function parameters({ since, publication, codes, currency, from, to }: LevelDifference): unknown[] {
  return [since, publication, codes, currency, from ?? '-infinity', to ?? 'infinity'];
}
