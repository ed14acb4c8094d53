import type { LoadedLevel } from '../../core/derived/external-levels';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

/** What an external index's files gave, oldest first. */
export function readLoadedLevels(sql: Sql, revision: number, code: string): Promise<LoadedLevel[]> {
  return sql.query(
    `SELECT date, level, total_return AS "totalReturn", net_total_return AS "netTotalReturn"
     FROM index_levels WHERE index = $2 AND ${atRevision('$1')} ORDER BY date`,
    [revision, code],
  );
}

const COLUMNS = { price: 'price', total: 'total_return', net: 'net_total_return' };

/** An index's unrounded closes as they stand in this transaction, oldest first. */
export function readStandingCloses(
  sql: Sql,
  code: string,
  returnType: keyof typeof COLUMNS,
): Promise<{ date: IsoDate; level: DecimalText; local: DecimalText }[]> {
  return sql.query(
    `SELECT date, ${COLUMNS[returnType]} AS level, local_${COLUMNS[returnType]} AS local
     FROM closes WHERE index_code = $1 AND to_publication IS NULL ORDER BY date`,
    [code],
  );
}

/** Oldest first. */
export function readInterestRates(
  sql: Sql,
  revision: number,
  series: string,
): Promise<{ date: IsoDate; rate: DecimalText }[]> {
  return sql.query(`SELECT date, rate FROM interest_rates WHERE series = $2 AND ${atRevision('$1')} ORDER BY date`, [
    revision,
    series,
  ]);
}
