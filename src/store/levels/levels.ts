import type { ServedLevel } from '../../core/level/served-level';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';
import type { IndexYear } from './closes';

export const LEVEL_COLUMNS: Readonly<Record<keyof ServedLevel, string>> = {
  price: 'price',
  totalReturn: 'total_return',
  netTotalReturn: 'net_total_return',
  xdAdjustment: 'xd_adjustment',
  marketCap: 'market_cap',
  divisor: 'divisor',
};

export interface LevelRow extends ServedLevel {
  readonly date: IsoDate;
  readonly currency: Currency;
  readonly pricedShare?: DecimalText;
  /** The index that it is of, and a publication at which it stood. A change between publications has none. */
  readonly origin?: { readonly code: string; readonly since: number };
}

/** A level's date and figures. With `pricedShareCell` after them, these are the cells that `levelRows` reads. */
export const LEVEL_CELLS = `concat(${['date', ...Object.values(LEVEL_COLUMNS)].join(", ' ', ")})`;

/** The priced share of the close that an index had on a date at a publication. Each is given as SQL. */
export function pricedShareCell(code: string, date: string, publication: string): string {
  return `concat(' ', (SELECT priced_share FROM closes
                       WHERE closes.index_code = ${code} AND closes.date = ${date} AND ${atPublication(publication, 'closes')}))`;
}

/** Whole years of levels in one currency, each oldest first. A year with none is left out. */
export async function readLevels(
  sql: Sql,
  publication: number,
  currency: Currency,
  wanted: readonly IndexYear[],
): Promise<{ code: string; year: number; levels: LevelRow[] }[]> {
  const cells = `${LEVEL_CELLS} || ${pricedShareCell('code', 'levels.date', '$1')}`;
  // One text for each year: splitting it costs a fraction of what the driver spends on a row.
  const years = await sql.query<{ code: string; year: number; cells: string }>(
    `SELECT code, year, cells FROM unnest($3::text[], $4::integer[]) AS wanted (code, year),
       LATERAL (SELECT string_agg(${cells}, ' ' ORDER BY date) AS cells FROM levels
                WHERE index_code = code AND currency = $2 AND ${atPublication('$1')}
                  AND date BETWEEN make_date(year, 1, 1) AND make_date(year, 12, 31)) AS found
     WHERE cells IS NOT NULL`,
    [publication, currency, wanted.map(({ code }) => code), wanted.map(({ year }) => year)],
  );
  return years.map((row) => ({ code: row.code, year: row.year, levels: levelRows(row.cells, currency) }));
}

/** Reads a date and then its figures, again and again, from text with a space between cells. NULL is an empty cell. */
export function levelRows(text: string, currency: Currency): LevelRow[] {
  const cells = text.split(' ');
  const rows: LevelRow[] = [];
  let at = 0;
  const next = (): string => cells[at++] as string;
  while (at < cells.length) {
    rows.push({
      date: next(),
      currency,
      price: next(),
      totalReturn: next(),
      netTotalReturn: next(),
      xdAdjustment: next(),
      marketCap: next() || undefined,
      divisor: next() || undefined,
      pricedShare: next() || undefined,
    });
  }
  return rows;
}
