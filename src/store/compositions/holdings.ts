import type { Position } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

/** It holds until the line's next. With no shares, the line has left. */
export type HoldingRow = { readonly security: string; readonly date: IsoDate } & (Position | { readonly shares: null });

/** By security, then date. */
export function readHoldings(sql: Sql, publication: number, code: string): Promise<HoldingRow[]> {
  return sql.query(
    `SELECT security, date, currency, shares, investability, factor
     FROM holdings WHERE index_code = $2 AND ${atPublication('$1')} ORDER BY security, date`,
    [publication, code],
  );
}

/**
 * Every security that these indices have held, have had on a reserve list, or have announced as selected.
 *
 * @param withheld For each index, any day from which its lists and selections are left out.
 */
export async function readHeldOrListed(
  sql: Sql,
  publication: number,
  codes: readonly string[],
  withheld: readonly (IsoDate | undefined)[],
): Promise<string[]> {
  const theirs = `index_code = ANY($2) AND ${atPublication('$1')}`;
  const told = `${theirs} AND date < coalesce(($3::date[])[array_position($2, index_code)], 'infinity')`;
  const rows = await sql.query<{ security: string }>(
    `SELECT security FROM changes WHERE code = 'CA' AND ${theirs}
     UNION SELECT entry ->> 'security' FROM reserve_lists, json_array_elements(entries) entry WHERE ${told}
     UNION SELECT entry ->> 'security' FROM reviews, json_array_elements(reserve_list) entry WHERE ${theirs}
     UNION SELECT key FROM announcements, json_each(verdicts -> 'lines') WHERE value ->> 0 = 'true' AND ${told}`,
    [publication, codes, withheld],
  );
  return rows.map(({ security }) => security);
}
