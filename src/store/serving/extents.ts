import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

export type DatedRows =
  'changes' | 'openings' | 'dividends' | 'reviews' | 'additions' | 'deletions' | 'reserves' | 'capped';

/** Rows by month, as in `{ "2024-06": 31 }`. */
export type MonthlyCounts = Readonly<Record<string, number>>;

/** What can be measured of an index at a publication. */
export interface Measures extends Readonly<Record<DatedRows, MonthlyCounts>> {
  /** The most that it has had on one day. */
  readonly constituents: number;
  readonly restatements: number;
  /** The most days that one restatement has changed. */
  readonly restatedDays: number;
  /** The first day on which any security has a price. */
  readonly firstPriced: IsoDate | null;
}

const OF_INDEX = `index_code = asked.code AND ${atPublication('asked.publication')}`;
const RESTATED = `(SELECT count(*) AS days FROM closes
  WHERE index_code = asked.code AND to_publication <= asked.publication GROUP BY to_publication) each_one`;

/** `count` is how many of the things one row of the table holds. */
function monthly(table: string, count = '1'): string {
  return `SELECT coalesce(json_object_agg(to_char(month, 'YYYY-MM'), total), '{}') FROM (
    SELECT date_trunc('month', date::timestamp) AS month, sum(${count}) AS total FROM ${table} WHERE ${OF_INDEX} GROUP BY 1
  ) months`;
}

const MEASURES: Readonly<Record<keyof Measures, string>> = {
  constituents: `SELECT coalesce(max(constituents), 0) FROM closes WHERE ${OF_INDEX}`,
  restatements: `SELECT count(*)::integer FROM ${RESTATED}`,
  restatedDays: `SELECT coalesce(max(days), 0)::integer FROM ${RESTATED}`,
  firstPriced: 'SELECT min(date) FROM prices',
  changes: monthly('changes'),
  openings: monthly('openings'),
  dividends: monthly('index_dividends'),
  reviews: monthly('reviews'),
  additions: monthly('reviews', 'json_array_length(additions)'),
  deletions: monthly('reviews', 'json_array_length(deletions)'),
  reserves: monthly('reviews', 'json_array_length(reserve_list)'),
  capped: monthly('reviews', `coalesce(json_array_length(capping->'items'), 0)`),
};

/** One measure of some indices. */
export function readMeasure<Name extends keyof Measures>(
  sql: Sql,
  publication: number,
  name: Name,
  codes: readonly string[],
): Promise<{ code: string; value: Measures[Name] }[]> {
  return sql.query(
    `SELECT code, (${MEASURES[name]}) AS value
     FROM (SELECT $1::integer AS publication, code FROM unnest($2::text[]) AS code) asked`,
    [publication, codes],
  );
}
