import type { Position } from '../../core/engine/results';
import { type Holding, StandingPosition } from '../../core/level/weights';
import { dayNumber, END_OF_TIME, type IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { readHoldings } from '../../store/compositions/holdings';
import type { PublishedIndex } from '../snapshot/snapshot';

const ROWS_PER_HOLDING = 2;
const NEVER = dayNumber(END_OF_TIME) + 1;

/** A holding from the open of one day to the open of another, as day numbers. */
interface Span extends Holding {
  readonly from: number;
  readonly until: number;
}

/** What an index has held, by security id. */
export class HoldingHistory {
  // The days are also kept side by side, so that a search does not touch the spans that it passes over.
  private readonly from: Int32Array;
  private readonly until: Int32Array;
  private lines?: Map<string, Span[]>;

  private constructor(private readonly spans: readonly Span[]) {
    this.from = new Int32Array(spans.map(({ from }) => from));
    this.until = new Int32Array(spans.map(({ until }) => until));
  }

  static of(index: PublishedIndex): Promise<HoldingHistory> {
    return index.cached(
      'holdings',
      async () => new HoldingHistory(await readSpans(index)),
      ({ spans }) => spans.length * ROWS_PER_HOLDING,
    );
  }

  /** From the open of `date`. */
  on(date: IsoDate): Holding[] {
    return this.meeting(date, date);
  }

  /** Each holding, with the places among these ordered dates of the first and last on which it stood. */
  during(dates: readonly IsoDate[]): (Holding & { first: number; last: number })[] {
    const days = dates.map(dayNumber);
    return this.meeting(dates[0] as IsoDate, dates.at(-1) as IsoDate)
      .map(({ security, position, from, until }) => ({
        security,
        position,
        first: days.findIndex((day) => day >= from),
        last: days.findLastIndex((day) => day < until),
      }))
      .filter(({ first, last }) => first <= last);
  }

  positionOn(security: string, date: IsoDate): Position | undefined {
    const day = dayNumber(date);
    this.lines ??= groupBy(this.spans, (span) => span.security);
    return this.lines.get(security)?.find(({ from, until }) => from <= day && day < until)?.position;
  }

  private meeting(firstDate: IsoDate, lastDate: IsoDate): Span[] {
    const { spans, from, until } = this;
    const [first, last] = [dayNumber(firstDate), dayNumber(lastDate)];
    const found: Span[] = [];
    for (let at = 0; at < spans.length; at++) {
      if ((from[at] as number) <= last && first < (until[at] as number)) found.push(spans[at] as Span);
    }
    return found;
  }
}

/** What an index holds from the open of `date`, by security id. */
export async function holdingsOn(index: PublishedIndex, date: IsoDate): Promise<Holding[]> {
  return (await HoldingHistory.of(index)).on(date);
}

/** Gives what an index holds of one line on any date. */
export async function positionsOf(
  index: PublishedIndex,
  security: string,
): Promise<(date: IsoDate) => Position | undefined> {
  const history = await HoldingHistory.of(index);
  return (date) => history.positionOn(security, date);
}

async function readSpans({ snapshot, code }: PublishedIndex): Promise<Span[]> {
  const rows = await readHoldings(snapshot.sql, snapshot.publication, code);
  // Most texts repeat. One copy of each keeps the heap small, and is hashed once.
  const texts = new Map<string, string>();
  const shared = (text: string): string => texts.get(text) ?? (texts.set(text, text), text);
  const spans: Span[] = [];
  rows.forEach((row, at) => {
    if (row.shares === null) return;
    const next = rows[at + 1];
    spans.push({
      security: shared(row.security),
      position: new StandingPosition(shared(row.currency), row.shares, shared(row.investability), shared(row.factor)),
      from: dayNumber(row.date),
      until: next?.security === row.security ? dayNumber(next.date) : NEVER,
    });
  });
  return spans;
}
