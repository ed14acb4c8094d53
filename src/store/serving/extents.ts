import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

/** Rows by month, as in `{ "2024-06": 31 }`. */
type MonthlyCounts = Readonly<Record<string, number>>;

/** Each is a table, and how many of them one of its rows holds. */
const DATED_ROWS = {
  changes: ['changes', '1'],
  openings: ['openings', '1'],
  dividends: ['index_dividends', '1'],
  reviews: ['reviews', '1'],
  additions: ['reviews', 'json_array_length(additions)'],
  deletions: ['reviews', 'json_array_length(deletions)'],
  reserves: ['reviews', 'json_array_length(reserve_list)'],
  capped: ['reviews', `coalesce(json_array_length(capping->'items'), 0)`],
} as const;

export type DatedRows = keyof typeof DATED_ROWS;

/** How much an index holds at a publication. */
export interface Extent {
  readonly code: string;
  readonly parent: string | null;
  readonly firstDate: IsoDate | null;
  readonly lastDate: IsoDate | null;
  /** The first day on which any security has a price. */
  readonly firstPriced?: IsoDate | null;
  /** The most that it has had on one day. */
  readonly constituents: number;
  readonly restatements: number;
  /** The most days that one restatement has changed. */
  readonly restatedDays: number;
  readonly monthly: Readonly<Partial<Record<DatedRows, MonthlyCounts>>>;
}

const OF_INDEX = `index_code = version.index_code AND ${atPublication('$1')}`;

function monthly([name, [table, count]]: [string, readonly [string, string]]): string {
  return `'${name}', (
    SELECT coalesce(json_object_agg(to_char(month, 'YYYY-MM'), total), '{}') FROM (
      SELECT date_trunc('month', date::timestamp) AS month, sum(${count}) AS total
      FROM ${table} WHERE ${OF_INDEX} GROUP BY 1
    ) months
  )`;
}

const EXTENTS = `
SELECT index_code AS code, definition->>'parent' AS parent, first_date AS "firstDate", last_date AS "lastDate",
       (SELECT coalesce(max(constituents), 0) FROM closes WHERE ${OF_INDEX}) AS constituents,
       (SELECT min(date) FROM prices) AS "firstPriced",
       restated.*, json_build_object(${Object.entries(DATED_ROWS).map(monthly).join(', ')}) AS monthly
FROM index_versions version, LATERAL (
  SELECT count(*)::integer AS restatements, coalesce(max(days), 0)::integer AS "restatedDays" FROM (
    SELECT count(*) AS days FROM closes
    WHERE index_code = version.index_code AND to_publication <= $1 GROUP BY to_publication
  ) each_one
) restated
WHERE ${atPublication('$1')}`;

export function readExtents(sql: Sql, publication: number): Promise<Extent[]> {
  return sql.query<Extent>(EXTENTS, [publication]);
}
