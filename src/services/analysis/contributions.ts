import { Contributions } from '../../core/analysis/contributions';
import { returnBetween } from '../../core/analysis/performance';
import { hasConstituents } from '../../core/definition/traits';
import { type Decimal, type DecimalText, sum } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import { type DescribedSecurity, Directory } from '../securities/directory';
import { checkFirst } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { Grouping, totalsBy } from './breakdown';
import { batchesOf } from './contribution-days';
import { Period, type PeriodDay, type PeriodQuery, serveFraction } from './period';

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
  for await (const batch of batchesOf(period, days)) contributions.add(...batch);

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
