import { addMonths, dayNumber, type IsoDate, yearOf } from '../values/date';
import { type Decimal, decimal, sum, ZERO } from '../values/decimal';

export interface Point {
  readonly date: IsoDate;
  readonly level: Decimal;
}

const DAYS_A_YEAR = decimal('365.25');
/** The trade's convention, whatever the index's calendar. */
export const TRADING_DAYS_A_YEAR = 252;

/** An index that has fallen to 0 stays there, and so returns nothing more. */
export function returnBetween(start: Point, end: Point): Decimal {
  return start.level.isZero() ? ZERO : end.level.div(start.level).minus(1);
}

/** (1 + return)^(365.25 ÷ days) − 1. Under a year it would be a forecast, so there is none. */
export function annualisedReturn(start: Point, end: Point): Decimal | undefined {
  if (end.date < addMonths(start.date, 12)) return undefined;
  const days = dayNumber(end.date) - dayNumber(start.date);
  return returnBetween(start, end).plus(1).pow(DAYS_A_YEAR.div(days)).minus(1);
}

export function dailyReturns(points: readonly Point[]): Decimal[] {
  return points.slice(1).map((point, before) => returnBetween(points[before] as Point, point));
}

export function mean(values: readonly Decimal[]): Decimal {
  return sum(values).div(values.length);
}

/** The sample covariance of two lists of one length, which is at least two. */
export function covariance(xs: readonly Decimal[], ys: readonly Decimal[]): Decimal {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  return sum(xs.map((x, at) => x.minus(meanX).times((ys[at] as Decimal).minus(meanY)))).div(xs.length - 1);
}

/** The sample standard deviation of the daily returns, × √252. It needs two of them. */
export function volatility(points: readonly Point[]): Decimal | undefined {
  const returns = dailyReturns(points);
  return returns.length < 2 ? undefined : covariance(returns, returns).times(TRADING_DAYS_A_YEAR).sqrt();
}

export interface Drawdown {
  /** A fall of a fifth is −0.2. */
  readonly depth: Decimal;
  readonly peakDate: IsoDate;
  readonly troughDate: IsoDate;
  /** The first close back at the peak, if there is one among the points. */
  readonly recoveryDate: IsoDate | undefined;
}

/** The deepest fall from a close to a later one; the first, of equal ones. Undefined if it never fell. */
export function maximumDrawdown(points: readonly Point[]): Drawdown | undefined {
  let worst: { depth: Decimal; peak: Point; trough: Point } | undefined;
  let peak = points[0] as Point;
  for (const point of points) {
    if (point.level.gte(peak.level)) {
      peak = point;
      continue;
    }
    const depth = returnBetween(peak, point);
    if (!worst || depth.lt(worst.depth)) worst = { depth, peak, trough: point };
  }
  if (!worst) return undefined;
  const { depth, peak: top, trough } = worst;
  const recovery = points.find(({ date, level }) => date > trough.date && level.gte(top.level));
  return { depth, peakDate: top.date, troughDate: trough.date, recoveryDate: recovery?.date };
}

export interface YearReturn {
  readonly year: number;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly return: Decimal;
}

/** Each year from the last close of the year before. The first and last can be part years. */
export function calendarYears(points: readonly Point[]): YearReturn[] {
  const ends = points.filter(({ date }, at) => at > 0 && yearOf(date) !== yearOf(points[at + 1]?.date ?? '0000'));
  return ends.map((end, at) => {
    const start = ends[at - 1] ?? (points[0] as Point);
    return { year: yearOf(end.date), from: start.date, to: end.date, return: returnBetween(start, end) };
  });
}
