import { annualisedReturn, returnBetween } from '../../core/analysis/performance';
import { PERIOD_STARTS, RETURN_PERIODS, type ReturnPeriod } from '../../core/analysis/return-periods';
import type { IsoDate } from '../../core/values/date';
import type { Decimal, DecimalText } from '../../core/values/decimal';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import type { PublishedIndex } from '../snapshot/snapshot';
import { Period, type PeriodDay, type PeriodQuery, serveAny } from './period';

export interface ReturnsQuery extends Pick<PeriodQuery, 'currency' | 'returnType'> {
  readonly asOf?: IsoDate | null;
  readonly periods?: readonly ReturnPeriod[] | null;
}

/** The figures are worked out when they are asked for, so a rate that one period lacks spoils no other. */
export interface PeriodReturn {
  readonly period: ReturnPeriod;
  /** Undefined where the period starts before the launch. */
  readonly from?: IsoDate;
  readonly to?: IsoDate;
  readonly return: () => Promise<DecimalText | undefined>;
  readonly annualisedReturn: () => Promise<DecimalText | undefined>;
}

/** The periods that end at the last close on or before `asOf`. Only the closes at their ends are read. */
export async function returnsOf(index: PublishedIndex, query: ReturnsQuery): Promise<PeriodReturn[]> {
  const [whole, days] = await Promise.all([Period.of(index, { ...query, to: query.asOf }), index.days()]);
  return [...new Set(query.periods ?? RETURN_PERIODS)].map((period) => {
    const from = whole && days[lastOnOrBefore(days, PERIOD_STARTS[period](whole.to, whole.from))];
    const figure = (of: (start: PeriodDay, end: PeriodDay) => Decimal | undefined) => async () => {
      if (!from) return undefined;
      const [[start], [end]] = await Promise.all([whole.days(from, from), whole.days(whole.to)]);
      return serveAny(start && end && of(start, end));
    };
    return { period, from, to: whole?.to, return: figure(returnBetween), annualisedReturn: figure(annualisedReturn) };
  });
}
