import { dayNumber, earlier, type IsoDate, later } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { ID_SEPARATOR } from '../snapshot/id-separator';
import { atRevision } from '../snapshot/visibility';

/** From this many on, it is quicker to go through a day's rows than to look each security up. */
const MANY_SECURITIES = 250;
const MANY_DAYS = 8;

const SEPARATOR = ID_SEPARATOR.charCodeAt(0);
const SPACE = ' '.charCodeAt(0);

/**
 * One day's price rows, left in the two texts that they came in. Rows and holdings are nearly always both in order of
 * id, so each search goes on from the last. The rows are put in a map only once such a search has failed.
 */
export class PriceRows {
  private idAt = 0;
  private closeAt = 0;
  private byId?: Map<string, DecimalText>;

  constructor(
    private readonly ids = '',
    private readonly closes = '',
  ) {}

  get(security: string): DecimalText | undefined {
    return this.next(security) ?? (this.byId ??= this.all()).get(security);
  }

  private next(security: string): DecimalText | undefined {
    const { ids, closes } = this;
    while (this.idAt < ids.length) {
      const { idAt, closeAt } = this;
      let same = 0;
      while (same < security.length && ids.charCodeAt(idAt + same) === security.charCodeAt(same)) same++;
      const idEnd = endOf(ids, idAt + same, SEPARATOR);
      const closeEnd = endOf(closes, closeAt, SPACE);
      this.idAt = idEnd + 1;
      this.closeAt = closeEnd + 1;
      if (same === security.length && idEnd === idAt + same) return closes.slice(closeAt, closeEnd);
    }
    return undefined;
  }

  private all(): Map<string, DecimalText> {
    const byId = new Map<string, DecimalText>();
    if (this.ids === '') return byId;
    const closes = this.closes.split(' ');
    this.ids.split(ID_SEPARATOR).forEach((id, at) => byId.set(id, closes[at] as DecimalText));
    return byId;
  }
}

function endOf(text: string, start: number, separator: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) !== separator) end++;
  return end;
}

/** The price rows of these securities on these dates. It may hold others' too. */
export async function readPrices(
  sql: Sql,
  revision: number,
  dates: readonly IsoDate[],
  securities: readonly string[],
): Promise<Map<IsoDate, PriceRows>> {
  const whole = securities.length >= MANY_SECURITIES && dates.length < MANY_DAYS;
  // A long list of dates rules out no chunk, but its bounds do.
  const days = await sql.query<{ date: IsoDate; securities: string; closes: string }>(
    `SELECT date, string_agg(security, $3) AS securities, string_agg(close::text, ' ') AS closes
     FROM (SELECT * FROM prices WHERE ${wanted(securities)} AND date = ANY($6) ORDER BY date, security) rows
     GROUP BY date`,
    [...parameters(revision, dates, whole ? undefined : securities), dates],
  );
  return new Map(days.map((day) => [day.date, new PriceRows(day.securities, day.closes)]));
}

/** Takes a close that is part of a longer text. `day` is its date's place among those asked for. */
interface CloseTaker {
  set(day: number, text: string, start: number, end: number): void;
}

/** Hands each price row of some days in a row, under a century's, to its security's taker. */
export async function readPricesInto(
  sql: Sql,
  revision: number,
  dates: readonly IsoDate[],
  takers: ReadonlyMap<string, CloseTaker>,
): Promise<void> {
  const securities = [...takers.keys()];
  // A row's date is one character, which counts the days from the first. With no groups, no plan sorts the rows.
  const [rows] = await sql.query<{ ids: string; days: string | null; closes: string }>(
    `SELECT string_agg(security, $3) AS ids, string_agg(chr(date - $4::date + 1), '') AS days,
            string_agg(close::text, ' ') AS closes
     FROM prices WHERE ${wanted(securities)} AND ($6::date[] IS NULL OR date = ANY($6))`,
    [...parameters(revision, dates, securities), securities.length < MANY_SECURITIES ? dates : null],
  );
  if (!rows?.days) return;
  const { ids, days, closes } = rows;
  const places: (number | undefined)[] = [];
  const before = dayNumber(dates[0] as IsoDate) - 1;
  dates.forEach((date, place) => (places[dayNumber(date) - before] = place));
  for (let row = 0, idAt = 0, closeAt = 0; row < days.length; row++) {
    const idEnd = endOf(ids, idAt, SEPARATOR);
    const closeEnd = endOf(closes, closeAt, SPACE);
    const place = places[days.charCodeAt(row)];
    if (place !== undefined) takers.get(ids.slice(idAt, idEnd))?.set(place, closes, closeAt, closeEnd);
    idAt = idEnd + 1;
    closeAt = closeEnd + 1;
  }
}

/** IS TRUE keeps a long list out of the index's conditions, so that it is hashed and each day is read in one pass. */
function wanted(securities: readonly string[]): string {
  return `($2::text IS NULL OR security = ANY(string_to_array($2, $3))) ${securities.length < MANY_SECURITIES ? '' : 'IS TRUE'}
          AND date BETWEEN $4 AND $5 AND ${atRevision('$1')}`;
}

function parameters(revision: number, dates: readonly IsoDate[], securities?: readonly string[]): unknown[] {
  return [revision, securities?.join(ID_SEPARATOR), ID_SEPARATOR, dates.reduce(earlier), dates.reduce(later)];
}
