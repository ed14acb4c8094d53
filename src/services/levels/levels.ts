import { type Currency, HEADLINE_CURRENCIES, LOCAL } from '../../core/values/currency';
import { addDays, dayNumber, type IsoDate, monthOf, yearOf } from '../../core/values/date';
import type { LevelRow } from '../../store/levels/levels';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { type BackPaging, checkRange, type DateRange, type Page, pageEitherWay, type Paging } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { derivedLevels } from './converted-levels';
import { storedLevels } from './stored-levels';

export type { LevelRow };

export enum Interval {
  DAY = 'DAY',
  WEEK = 'WEEK',
  MONTH = 'MONTH',
  QUARTER = 'QUARTER',
  YEAR = 'YEAR',
}

export interface LevelsQuery extends DateRange, Paging, BackPaging {
  readonly currency?: Currency | null;
  readonly interval: Interval;
}

const PERIOD_OF: Record<Interval, (date: IsoDate) => string | number> = {
  DAY: (date) => date,
  // Day 0 was a Thursday, and a week starts on Monday.
  WEEK: (date) => Math.floor((dayNumber(date) + 3) / 7),
  MONTH: (date) => date.slice(0, 7),
  QUARTER: (date) => yearOf(date) * 4 + Math.floor((monthOf(date) - 1) / 3),
  YEAR: yearOf,
};

export async function levelOf(
  index: PublishedIndex,
  asOf?: IsoDate | null,
  currency?: Currency | null,
): Promise<LevelRow | undefined> {
  const date = await index.dayAsOf(asOf);
  return (await levelsOn(index, currency ?? index.currency, date ? [date] : []))[0];
}

export async function levelsOf(asked: PublishedIndex, query: LevelsQuery): Promise<Page<LevelRow>> {
  const { from, to, interval } = query;
  let index = asked;
  const currency = (): Currency => query.currency ?? index.currency;
  const page = await pageEitherWay(asked.snapshot, query, async (pager) => {
    index = await pager.index(asked);
    return { identity: ['levels', index.code, from, to, currency(), interval], rows: await sampledDays(index, query) };
  });
  return { ...page, nodes: await levelsOn(index, currency(), page.nodes) };
}

/** The calculation days in a range, or the last of each period in it. */
export async function sampledDays(
  index: PublishedIndex,
  query: DateRange & { interval: Interval },
): Promise<IsoDate[]> {
  checkRange(query);
  const { from, to, interval } = query;
  const all = await index.days();
  let days = all.slice(
    from ? lastOnOrBefore(all, addDays(from, -1)) + 1 : 0,
    to ? lastOnOrBefore(all, to) + 1 : undefined,
  );
  if (interval !== Interval.DAY) {
    const periods = days.map(PERIOD_OF[interval]);
    days = days.filter((_, at) => periods[at] !== periods[at + 1]);
  }
  return days;
}

/** The days must be calculation days, oldest first. */
export async function levelsOn(
  index: PublishedIndex,
  currency: Currency,
  days: readonly IsoDate[],
): Promise<readonly LevelRow[]> {
  const needsNoRate = currency === index.currency || currency === LOCAL;
  if (needsNoRate || (HEADLINE_CURRENCIES.includes(currency) && days.length > 0)) {
    const stored = await storedLevels(index, currency, days);
    if (stored.length === days.length) return stored;
    if (needsNoRate) throw new Error(`${index.code} lacks ${currency} levels on days that it has closed`);
  }
  return derivedLevels(index, currency, days);
}
