import { Contributions } from '../../core/analysis/contributions';
import { returnBetween } from '../../core/analysis/performance';
import { rulesOn } from '../../core/definition/definition';
import { hasConstituents } from '../../core/definition/traits';
import { LOCAL } from '../../core/values/currency';
import { type Decimal, decimal, type DecimalText, sum } from '../../core/values/decimal';
import { compareText, groupBy } from '../../core/values/order';
import { readIncome, readStatedLeavers } from '../../store/analysis/analysis';
import { readOpenValuations } from '../../store/levels/closes';
import { holdingsOn } from '../compositions/holdings';
import { type DescribedSecurity, Directory } from '../securities/directory';
import { checkFirst } from '../snapshot/paging';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import { Grouping, totalsBy } from './breakdown';
import { closingPrices } from './closing-prices';
import { Period, type PeriodDay, type PeriodQuery, ReturnType, serveFraction } from './period';

/** Prices are read this many days at a time, so that a long period takes no more memory than a short one. */
const DAYS_AT_ONCE = 64;
const TOLERANCE = '1e-20';

export interface Contribution {
  readonly security: DescribedSecurity;
  readonly contribution: DecimalText;
  /** Unrounded. */
  readonly value: Decimal;
}

export interface Attribution extends Pick<Period, 'index' | 'from' | 'to' | 'currency' | 'returnType'> {
  readonly return: DecimalText;
  readonly unattributed: DecimalText;
  /** Largest first, then by security id. */
  readonly contributions: readonly Contribution[];
}

/** Those that added most, or that took most away. */
export function extremes({ contributions }: Attribution, end: 'largest' | 'smallest', first: number): Contribution[] {
  checkFirst(first);
  return (end === 'largest' ? contributions : contributions.toReversed()).slice(0, first);
}

/** Each line counts wholly in the group that it was in at the period's end. */
export async function contributionsBy(
  { index, to, contributions }: Attribution,
  by: Grouping,
): Promise<{ key?: string; name?: string; count: number; contribution: DecimalText }[]> {
  // Unlike a breakdown, this would tell the sector of a company after it has left the index.
  if (by === Grouping.ENVIRONMENTAL_SECTOR) index.snapshot.visible.requireSourceData('contributions by sector');
  const groups = await totalsBy(by, contributions, index, to);
  return groups.map((group) => ({ ...group, contribution: serveFraction(group.total) }));
}

/** Each line's part of the index's return between two closes. */
export async function attributionOf(index: PublishedIndex, query: PeriodQuery): Promise<Attribution | undefined> {
  const period = await Period.of(index, query);
  if (!period || !hasConstituents(index.definition)) return undefined;
  const days = await period.days();
  const contributions = new Contributions(index.currency);
  for (let start = 0; start < days.length - 1; start += DAYS_AT_ONCE) {
    await addDays(contributions, period, days.slice(start, start + DAYS_AT_ONCE + 1), days[0] as PeriodDay);
  }

  const parts = contributions.bySecurity();
  const total = returnBetween(days[0] as PeriodDay, days.at(-1) as PeriodDay);
  const explained = sum(parts.values()).plus(contributions.unattributed);
  if (explained.minus(total).abs().gt(total.abs().plus(1).times(TOLERANCE))) {
    throw new Error(
      `${index.code}'s contributions from ${period.from} to ${period.to} add up to ${explained}, not ${total}`,
    );
  }
  const directory = await Directory.of(index);
  const largestFirst = ([a, x]: [string, Decimal], [b, y]: [string, Decimal]): number =>
    y.comparedTo(x) || compareText(a, b);
  const { from, to, currency, returnType } = period;
  return {
    index,
    from,
    to,
    currency,
    returnType,
    return: serveFraction(total),
    unattributed: serveFraction(contributions.unattributed),
    contributions: [...parts].sort(largestFirst).map(([security, value]) => ({
      security: directory.describe(security, to),
      value,
      contribution: serveFraction(value),
    })),
  };
}

/** Adds each of `days` but the first, which is the close before them. */
async function addDays(
  contributions: Contributions,
  period: Period,
  days: readonly PeriodDay[],
  start: PeriodDay,
): Promise<void> {
  const { index, returnType, currency } = period;
  const { sql, publication } = index.snapshot;
  const span = { ...period.span(days[1]?.date), to: days.at(-1)?.date ?? period.to };
  const held = await Promise.all(days.map(({ date }) => holdingsOn(index, date)));
  const [closes, openings, income, leavers, history] = await Promise.all([
    Promise.all(
      days.map(({ date }, at) => closingPrices(index, date, held[at]?.map(({ security }) => security) ?? [])),
    ),
    readOpenValuations(
      sql,
      publication,
      days.map(({ date }) => ({ code: index.code, date })),
    ),
    returnType === ReturnType.PRICE ? [] : readIncome(sql, span),
    readStatedLeavers(sql, span),
    RateHistory.at(index.snapshot, index.revision),
  ]);
  const [incomeOn, leaversOn] = [groupBy(income, ({ date }) => date), groupBy(leavers, ({ date }) => date)];
  const rates = days.map(({ date }) => history.on(date));

  for (let at = 1; at < days.length; at++) {
    const [previous, day, before, after] = [days[at - 1], days[at], closes[at - 1], closes[at]];
    const [previousRates, dayRates] = [rates[at - 1], rates[currency === LOCAL ? at - 1 : at]];
    if (!previous || !day || !before || !after || !previousRates || !dayRates) continue;
    const opened = new Map(Object.entries(openings.find(({ date }) => date === day.date)?.prices ?? {}));
    contributions.add({
      lines: (held[at] ?? []).map(({ security, position }) => ({
        security,
        position,
        open: opened.get(security) ?? before.priceOf(security),
        close: after.priceOf(security),
      })),
      leavers: (leaversOn.get(day.date) ?? []).map((leaver) => ({ ...leaver, position: leaver })),
      dividends: (incomeOn.get(day.date) ?? []).map(({ security, xd, netXd }) => ({
        security,
        xd: decimal(returnType === ReturnType.NET_TOTAL ? netXd : xd),
      })),
      reinvestedAtClose: rulesOn(index.definition, day.date).reinvest === 'close',
      previousPrice: previous.price,
      previousDivisor: decimal(previous.divisor),
      divisor: decimal(day.divisor),
      previousRates,
      rates: dayRates,
      currencyMove: day.rate.div(previous.rate),
      growthSoFar: previous.level.div(start.level),
    });
  }
}
