import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

export interface DecidedReview {
  readonly code: string;
  readonly cutOff: IsoDate;
  readonly effective: IsoDate;
}

/** The reviews that stood decided at a publication, and take effect after the day given for their index. */
export function readDecidedReviews(
  sql: Sql,
  publication: number,
  after: ReadonlyMap<string, IsoDate>,
): Promise<DecidedReview[]> {
  return sql.query(
    `SELECT code, date AS "cutOff", effective FROM announcements
     JOIN unnest($2::text[], $3::date[]) AS asked (code, day) ON index_code = code AND effective > day
     WHERE kind = 'REVIEW' AND ${atPublication('$1')} ORDER BY index_code, effective`,
    [publication, [...after.keys()], [...after.values()]],
  );
}
