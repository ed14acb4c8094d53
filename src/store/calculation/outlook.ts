import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

export interface LevelMove {
  readonly date: IsoDate;
  readonly price: DecimalText;
  readonly totalReturn: DecimalText;
  /** The price level's, in per cent. Null on the first day. */
  readonly move: DecimalText | null;
}

export interface MemberMove {
  readonly date: IsoDate;
  readonly security: string;
  readonly joins: boolean;
}

/** The last `count` of the levels that stand after a day, oldest first, and how many there are in all. */
export async function readLevelMoves(
  sql: Sql,
  code: string,
  currency: Currency,
  after: IsoDate | null,
  count: number,
): Promise<{ levels: LevelMove[]; total: number }> {
  const rows = await sql.query<LevelMove & { total: number }>(
    `SELECT *, count(*) OVER ()::integer AS total
     FROM (SELECT date, price, total_return AS "totalReturn",
                  round(100 * (price / nullif(lag(price) OVER (ORDER BY date), 0) - 1), 2) AS move
           FROM levels WHERE index_code = $1 AND currency = $2 AND to_publication IS NULL) history
     WHERE date > $3 ORDER BY date DESC LIMIT $4`,
    [code, currency, after ?? '-infinity', count],
  );
  return { levels: rows.toReversed(), total: rows[0]?.total ?? 0 };
}

/** Who joins and leaves after a day, the next open included. */
export function readMemberMoves(sql: Sql, code: string, after: IsoDate): Promise<MemberMove[]> {
  return sql.query(
    `SELECT date, security, code = 'CA' AS joins FROM changes
     WHERE index_code = $1 AND code IN ('CA', 'CD') AND date > $2 AND to_publication IS NULL ORDER BY date, sequence`,
    [code, after],
  );
}

/** The lines that a publication puts into, or takes out of, a close that was published before it. */
export function readRestatedMembers(sql: Sql, publication: number, code: string, date: IsoDate): Promise<MemberMove[]> {
  const heldAt = (at: string): string =>
    `coalesce((array_agg(shares IS NOT NULL ORDER BY date DESC) FILTER (WHERE ${atPublication(at)}))[1], false)`;
  return sql.query(
    `SELECT $3::date AS date, security, ${heldAt('$1')} AS joins FROM holdings WHERE index_code = $2 AND date <= $3
     GROUP BY security HAVING ${heldAt('$1')} <> ${heldAt('($1 - 1)')} ORDER BY security`,
    [publication, code, date],
  );
}
