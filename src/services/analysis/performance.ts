import {
  annualisedReturn,
  calendarYears,
  maximumDrawdown,
  returnBetween,
  volatility,
} from '../../core/analysis/performance';
import { hasConstituents } from '../../core/definition/traits';
import { LOCAL } from '../../core/values/currency';
import { addMonths, type IsoDate } from '../../core/values/date';
import { type DecimalText, sum } from '../../core/values/decimal';
import { readIncome } from '../../store/analysis/analysis';
import type { PublishedIndex } from '../snapshot/snapshot';
import { Period, type PeriodDay, type PeriodQuery, ReturnType, serveAny, serveFraction } from './period';

/** The figures of one period. Each is worked out only when it is asked for. */
export class Performance {
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly currency: string;
  readonly returnType: ReturnType;
  private readonly ends: [PeriodDay, PeriodDay];

  private constructor(
    readonly period: Period,
    readonly days: readonly PeriodDay[],
  ) {
    ({ from: this.from, to: this.to, currency: this.currency, returnType: this.returnType } = period);
    this.ends = [days[0] as PeriodDay, days.at(-1) as PeriodDay];
  }

  static async of(index: PublishedIndex, query: PeriodQuery): Promise<Performance | undefined> {
    const period = await Period.of(index, query);
    return period && new Performance(period, await period.days());
  }

  get return(): DecimalText {
    return serveFraction(returnBetween(...this.ends));
  }

  get annualisedReturn(): DecimalText | undefined {
    return serveAny(annualisedReturn(...this.ends));
  }

  get volatility(): DecimalText | undefined {
    return serveAny(volatility(this.days));
  }

  get maximumDrawdown():
    { depth: DecimalText; peakDate: IsoDate; troughDate: IsoDate; recoveryDate?: IsoDate } | undefined {
    const drawdown = maximumDrawdown(this.days);
    return drawdown && { ...drawdown, depth: serveFraction(drawdown.depth) };
  }

  get calendarYears(): { year: number; from: IsoDate; to: IsoDate; return: DecimalText }[] {
    return calendarYears(this.days).map((year) => ({ ...year, return: serveFraction(year.return) }));
  }

  /** The XD of the twelve months to the end, over the price level there. Undefined with under a year's history. */
  async dividendYield(): Promise<DecimalText | undefined> {
    const { index, to, currency, returnType } = this.period;
    if (!hasConstituents(index.definition)) return undefined;
    const start = await index.dayAsOf(addMonths(to, -12));
    const prices = start && (await Period.of(index, { from: start, to, currency, returnType: ReturnType.PRICE }));
    if (!prices) return undefined;
    const [days, income] = await Promise.all([prices.days(), readIncome(index.snapshot.sql, prices.span())]);
    // A day's XD goes into another currency, or into LOCAL, as the level of the day before does.
    const scaleOn = new Map(days.slice(1).map(({ date }, before) => [date, days[before] as PeriodDay]));
    const points = income.flatMap(({ date, xd, netXd }) => {
      const previous = scaleOn.get(date);
      const scale = previous && (currency === LOCAL ? previous.level.div(previous.price) : previous.rate);
      return scale?.times(returnType === ReturnType.NET_TOTAL ? netXd : xd) ?? [];
    });
    return serveFraction(sum(points).div((days.at(-1) as PeriodDay).level));
  }
}
