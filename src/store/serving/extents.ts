import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../database';
import { atPublication } from '../visibility';

/** Rows by month, as in `{ "2024-06": 31 }`. */
export type MonthlyCounts = Readonly<Record<string, number>>;

/** How much an index holds at a publication. */
export interface Extent {
  readonly code: string;
  readonly parent: string | null;
  readonly firstDate: IsoDate | null;
  readonly lastDate: IsoDate | null;
  /** The most that it has had on one day. */
  readonly constituents: number;
  readonly changes: MonthlyCounts;
  readonly dividends: MonthlyCounts;
  readonly reviews: MonthlyCounts;
  readonly additions: MonthlyCounts;
  readonly deletions: MonthlyCounts;
  readonly reserveList: MonthlyCounts;
}

const OF_INDEX = `index_code = version.index_code AND ${atPublication('$1')}`;

function monthly(table: string, count = '1'): string {
  return `(
    SELECT coalesce(json_object_agg(to_char(month, 'YYYY-MM'), total), '{}') FROM (
      SELECT date_trunc('month', date::timestamp) AS month, sum(${count}) AS total
      FROM ${table} WHERE ${OF_INDEX} GROUP BY 1
    ) months
  )`;
}

const EXTENTS = `
SELECT index_code AS code, definition->>'parent' AS parent, first_date AS "firstDate", last_date AS "lastDate",
       (SELECT coalesce(max(constituents), 0) FROM closes WHERE ${OF_INDEX}) AS constituents,
       ${monthly('changes')} AS changes,
       ${monthly('index_dividends')} AS dividends,
       ${monthly('reviews')} AS reviews,
       ${monthly('reviews', 'json_array_length(additions)')} AS additions,
       ${monthly('reviews', 'json_array_length(deletions)')} AS deletions,
       ${monthly('reviews', 'json_array_length(reserve_list)')} AS "reserveList"
FROM index_versions version WHERE ${atPublication('$1')}`;

export function readExtents(sql: Sql, publication: number): Promise<Extent[]> {
  return sql.query<Extent>(EXTENTS, [publication]);
}
