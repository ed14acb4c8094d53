import type { Position } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { readHoldings } from '../../store/compositions/holdings';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import type { PublishedIndex } from '../snapshot/snapshot';

const ROWS_PER_HOLDING = 2;

export interface Holding {
  readonly security: string;
  readonly position: Position;
}

interface Timeline {
  readonly security: string;
  readonly dates: readonly IsoDate[];
  /** From each date on; undefined while the line is out. */
  readonly holdings: readonly (Holding | undefined)[];
}

/** What an index holds from the open of `date`, by security id. */
export async function holdingsOn(index: PublishedIndex, date: IsoDate): Promise<Holding[]> {
  const held: Holding[] = [];
  for (const { dates, holdings } of await timelinesOf(index)) {
    const holding = holdings[lastOnOrBefore(dates, date)];
    if (holding) held.push(holding);
  }
  return held;
}

/** Gives what an index holds of one line on any date. */
export async function positionsOf(
  index: PublishedIndex,
  security: string,
): Promise<(date: IsoDate) => Position | undefined> {
  const timeline = (await timelinesOf(index)).find((each) => each.security === security);
  return (date) => timeline?.holdings[lastOnOrBefore(timeline.dates, date)]?.position;
}

function timelinesOf(index: PublishedIndex): Promise<Timeline[]> {
  return index.cached(
    'holdings',
    () => readTimelines(index),
    (lines) => lines.reduce((rows, { dates }) => rows + dates.length * ROWS_PER_HOLDING, 0),
  );
}

async function readTimelines({ snapshot, code }: PublishedIndex): Promise<Timeline[]> {
  const rows = await readHoldings(snapshot.sql, snapshot.publication, code);
  return [...groupBy(rows, ({ security }) => security)].map(([security, history]) => ({
    security,
    dates: history.map(({ date }) => date),
    holdings: history.map((row) => {
      if (row.shares === null) return undefined;
      const { currency, shares, investability, factor } = row;
      return { security, position: { currency, shares, investability, factor } };
    }),
  }));
}
