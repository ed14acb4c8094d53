import { activeShare, relativeRisk, type RelativeRisk } from '../../core/analysis/comparison';
import { returnBetween } from '../../core/analysis/performance';
import type { IsoDate } from '../../core/values/date';
import { type Decimal, type DecimalText } from '../../core/values/decimal';
import { IndexComposition } from '../compositions/composition';
import { findIndex } from '../indices/find-index';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { checkRange } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { Period, type PeriodDay, type PeriodQuery, serveAny, serveFraction } from './period';

type Figure = () => DecimalText | undefined;

export interface Comparison
  extends Pick<Period, 'from' | 'to' | 'currency' | 'returnType'>, Record<keyof RelativeRisk, Figure> {
  readonly days: number;
  readonly return: DecimalText;
  readonly benchmarkReturn: DecimalText;
  readonly excessReturn: DecimalText;
  readonly activeShare: () => Promise<DecimalText | undefined>;
}

/** An index against another, on the days when both closed. Undefined where the range has no such day. */
export async function compare(
  index: PublishedIndex,
  code: string,
  query: PeriodQuery,
): Promise<Comparison | undefined> {
  checkRange(query);
  const benchmark = await findIndex(index.snapshot, code);
  const shared = await sharedDays(index, benchmark, query);
  const [from, to] = [shared[0], shared.at(-1)];
  if (!from || !to) return undefined;
  const terms = { from, to, currency: query.currency ?? index.currency, returnType: query.returnType };
  const isShared = new Set(shared);
  const closesOf = async (each: PublishedIndex): Promise<PeriodDay[]> =>
    (await (await Period.of(each, terms))?.days())?.filter(({ date }) => isShared.has(date)) ?? [];
  const [ours, theirs] = await Promise.all([closesOf(index), closesOf(benchmark)]);
  const overall = (days: PeriodDay[]): Decimal => returnBetween(days[0] as PeriodDay, days.at(-1) as PeriodDay);
  let risk: RelativeRisk | undefined;
  const figure =
    (name: keyof RelativeRisk): Figure =>
    () =>
      serveAny((risk ??= relativeRisk(ours, theirs))[name]);
  return {
    ...terms,
    days: shared.length - 1,
    return: serveFraction(overall(ours)),
    benchmarkReturn: serveFraction(overall(theirs)),
    excessReturn: serveFraction(overall(ours).minus(overall(theirs))),
    trackingError: figure('trackingError'),
    beta: figure('beta'),
    correlation: figure('correlation'),
    informationRatio: figure('informationRatio'),
    async activeShare() {
      const [own, other] = await Promise.all([weightsOn(index, to), weightsOn(benchmark, to)]);
      return own?.size && other?.size ? serveFraction(activeShare(own, other)) : undefined;
    },
  };
}

/** From the last on or before `from`, or else the first, to the last on or before `to`. */
async function sharedDays(a: PublishedIndex, b: PublishedIndex, { from, to }: PeriodQuery): Promise<IsoDate[]> {
  const [ours, theirs] = await Promise.all([a.days(), b.days()]);
  const closed = new Set(theirs);
  const days = ours.filter((date) => closed.has(date));
  if (from && [a, b].some(({ lastDate = '' }) => lastDate < from)) return [];
  return days.slice(from ? Math.max(0, lastOnOrBefore(days, from)) : 0, to ? lastOnOrBefore(days, to) + 1 : undefined);
}

async function weightsOn(index: PublishedIndex, date: IsoDate): Promise<ReadonlyMap<string, Decimal> | undefined> {
  return (await IndexComposition.of(index, date))?.exactWeights();
}
