import { addMonths } from '../src/core/values/date';
import type { Operation } from './client';
import { using } from './databases';
import { LEVEL } from './operations';
import { LAST_DAY } from './workload';

const FIVE_YEARS_AGO = addMonths(LAST_DAY, -60);

export interface StoredLevel {
  readonly date: string;
}

/** An index's standing levels in dollars, straight from their table, with the fields of `LEVEL`. */
export function storedLevels(url: string, code: string): Promise<StoredLevel[]> {
  return using(url, (database) =>
    database.query(
      `SELECT date, price, total_return AS "totalReturn", net_total_return AS "netTotalReturn" FROM levels
       WHERE index_code = $1 AND currency = 'USD' AND to_publication IS NULL ORDER BY date`,
      [code],
    ),
  );
}

/** A request for the last five years, and the answer that it must get. */
export function fiveYears(code: string, levels: readonly StoredLevel[]): [Operation, unknown] {
  return [
    {
      query: `{ index(code: "${code}") { levels(from: "${FIVE_YEARS_AGO}", currency: "USD") { nodes { ${LEVEL} } } } }`,
    },
    { index: { levels: { nodes: levels.filter(({ date }) => date >= FIVE_YEARS_AGO) } } },
  ];
}

/** The same for the latest level. */
export function latestLevel(code: string, levels: readonly StoredLevel[]): [Operation, unknown] {
  return [
    { query: `{ index(code: "${code}") { level(currency: "USD") { ${LEVEL} } } }` },
    { index: { level: levels.at(-1) } },
  ];
}
