import { CHECKS } from '../../core/checks/finding';
import { type Holding, marketValueOf } from '../../core/level/weights';
import { majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { Decimal, decimal, type DecimalText, WEIGHT_PLACES } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import { holdingsOn, positionsOf } from '../compositions/holdings';
import { closeValuation, pricesOn } from '../compositions/prices';
import { Directory } from '../securities/directory';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import type { DataWarning } from './data-warnings';

export interface WeighedWarning extends DataWarning {
  /** Of the constituents that it touches: a security, a company's lines, or all those in a currency. */
  readonly weight: DecimalText;
  /** The close at which that is taken. */
  readonly weightDate: IsoDate;
}

interface Touch {
  readonly day: IsoDate;
  readonly holdings: readonly Holding[];
}

/** Those of the warnings that touch an index's constituents, heaviest first and then in the order given. */
export async function weighWarnings(
  index: PublishedIndex,
  warnings: readonly DataWarning[],
): Promise<WeighedWarning[]> {
  if (warnings.length === 0) return [];
  const days = await index.days();
  const weighed = await Promise.all(
    warnings.map(async (warning) => {
      const touch = await touchOf(index, days, warning);
      return touch ? [{ ...warning, weight: await weightOf(index, touch), weightDate: touch.day }] : [];
    }),
  );
  return weighed.flat().sort((a, b) => compareText(b.weight, a.weight));
}

/** A line that leaves on the warning's day is weighed at the close before. */
async function touchOf(
  index: PublishedIndex,
  days: readonly IsoDate[],
  warning: DataWarning,
): Promise<Touch | undefined> {
  const at = warning.date ? lastOnOrBefore(days, warning.date) : days.length - 1;
  const later = CHECKS[warning.code].lasts ? days.slice(at + 1) : [];
  const touchedOn = await touchedBy(index, warning);
  for (const day of [days[at], days[at] === warning.date ? days[at - 1] : undefined, ...later]) {
    const holdings = day ? await touchedOn(day) : [];
    if (day && holdings.length > 0) return { day, holdings };
  }
  return undefined;
}

async function touchedBy(
  index: PublishedIndex,
  { security, company, currency }: DataWarning,
): Promise<(day: IsoDate) => Holding[] | Promise<Holding[]>> {
  if (security) {
    const positionOn = await positionsOf(index, security);
    return (day) => [positionOn(day)].flatMap((position) => (position ? { security, position } : []));
  }
  if (currency) {
    // A rate bears on the lines that it converts, which is all the others where it is the index's own currency's.
    const isOwn = majorUnit(index.currency) === currency;
    return async (day) =>
      (await holdingsOn(index, day)).filter(({ position }) => (majorUnit(position.currency) === currency) !== isOwn);
  }
  if (!company) return () => [];
  const directory = await Directory.of(index);
  return async (day) =>
    (await holdingsOn(index, day)).filter((held) => directory.profile(held.security, day).company === company);
}

async function weightOf(index: PublishedIndex, { day, holdings }: Touch): Promise<DecimalText> {
  const securities = holdings.map(({ security }) => security);
  const [{ marketValue, prices }, closes, history] = await Promise.all([
    closeValuation(index, day),
    pricesOn(index, day, securities),
    RateHistory.at(index.snapshot, index.revision),
  ]);
  const rates = history.on(day);
  const value = holdings.reduce((total, holding) => {
    const price = Object.hasOwn(prices, holding.security) ? prices[holding.security] : closes.get(holding.security);
    if (price === undefined) throw new Error(`${index.code} holds ${holding.security} with no price on ${day}`);
    return total.plus(marketValueOf({ ...holding, price }, index.currency, rates));
  }, new Decimal(0));
  return (decimal(marketValue).isZero() ? value : value.div(marketValue)).toFixed(WEIGHT_PLACES);
}
