import type { ServedLevel } from '../../core/level/served-level';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../database';
import { atPublication } from '../visibility';

export type LevelFigure = keyof ServedLevel;

export const LEVEL_COLUMNS: Readonly<Record<LevelFigure, string>> = {
  price: 'price',
  totalReturn: 'total_return',
  netTotalReturn: 'net_total_return',
  xdAdjustment: 'xd_adjustment',
  marketCap: 'market_cap',
  divisor: 'divisor',
};

export const LEVEL_FIGURES = Object.keys(LEVEL_COLUMNS) as LevelFigure[];

export interface LevelRow extends ServedLevel {
  readonly date: IsoDate;
  readonly currency: Currency;
}

export interface LevelQuery {
  readonly codes: readonly string[];
  readonly currency: Currency;
  readonly days: readonly IsoDate[] | { readonly from: IsoDate; readonly to: IsoDate };
  /** The others are left out of the rows. */
  readonly figures: readonly LevelFigure[];
}

/** Each index's rows, in no order. */
export async function readLevels(
  sql: Sql,
  publication: number,
  { codes, currency, days, figures }: LevelQuery,
): Promise<Map<string, LevelRow[]>> {
  const [onDays, dayValues] = 'from' in days ? ['BETWEEN $4 AND $5', [days.from, days.to]] : ['= ANY($4)', [days]];
  // One text for each index: splitting it costs a fraction of what the driver spends on a row.
  const rows = await sql.query<{ code: string; cells: string }>(
    `SELECT index_code AS code,
            string_agg(concat(${['date', ...figures.map((figure) => LEVEL_COLUMNS[figure])].join(", ' ', ")}), ' ') AS cells
     FROM levels WHERE index_code = ANY($2) AND currency = $3 AND date ${onDays} AND ${atPublication('$1')}
     GROUP BY index_code`,
    [publication, codes, currency, ...dayValues],
  );
  return new Map(rows.map(({ code, cells }) => [code, levelRows(cells, currency, figures)]));
}

/** Reads a date and then its figures, again and again, from text with a space between cells. NULL is an empty cell. */
export function levelRows(text: string, currency: Currency, figures: readonly LevelFigure[]): LevelRow[] {
  const cells = text.split(' ');
  const rows: LevelRow[] = [];
  for (let at = 0; at < cells.length;) {
    const row: Record<string, string | undefined> = { date: cells[at++], currency };
    for (const figure of figures) row[figure] = cells[at++] || undefined;
    rows.push(row as unknown as LevelRow);
  }
  return rows;
}
