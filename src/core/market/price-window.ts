import type { PriceDay } from '../facts/facts';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Rates } from '../values/rates';

const SPACE = ' '.charCodeAt(0);

export interface PriceRow {
  readonly date: IsoDate;
  readonly rates: Rates;
  readonly close: DecimalText;
  /** Empty if the row has none. */
  readonly volume: DecimalText;
}

type Column = (row: number) => DecimalText;

interface Day extends Pick<PriceRow, 'date' | 'rates'> {
  readonly closes: Column;
  readonly volumes: Column;
}

/** Some days' price rows, by line. Few lines are asked about, so a figure is cut out of its column only then. */
export class PriceWindow {
  private readonly days: Day[];
  /** Each line's row on each of the days, or -1. */
  private readonly rows = new Map<string, Int32Array>();

  constructor(days: readonly PriceDay[], ratesOn: (date: IsoDate) => Rates) {
    this.days = days.map(({ date, securities, closes, volumes }, day) => {
      securities.forEach((id, row) => {
        let rows = this.rows.get(id);
        if (!rows) this.rows.set(id, (rows = new Int32Array(days.length).fill(-1)));
        rows[day] = row;
      });
      const { length } = securities;
      return { date, rates: ratesOn(date), closes: columnOf(closes, length), volumes: columnOf(volumes, length) };
    });
  }

  /** Oldest first. */
  rowsOf(id: string): PriceRow[] {
    const rows = this.rows.get(id);
    const found: PriceRow[] = [];
    this.days.forEach(({ date, rates, closes, volumes }, day) => {
      const row = rows?.[day] ?? -1;
      if (row >= 0) found.push({ date, rates, close: closes(row), volume: volumes(row) });
    });
    return found;
  }
}

function columnOf(text: string, rows: number): Column {
  const ends = new Int32Array(rows).fill(text.length);
  for (let at = 0, row = 0; at < text.length; at++) if (text.charCodeAt(at) === SPACE) ends[row++] = at;
  return (row) => text.slice(row === 0 ? 0 : (ends[row - 1] as number) + 1, ends[row]);
}
