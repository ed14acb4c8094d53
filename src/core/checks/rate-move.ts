import type { Currency } from '../values/currency';
import { fromDayNumber, type IsoDate } from '../values/date';
import { type Finding, rounded } from './finding';
import { type Point, REACH_DAYS } from './series-scan';

/** A rate is inverted if it moves by more than the first of these and lands within the second of its reciprocal. */
const LEAST_INVERSION = 1.06;
const RECIPROCAL_WITHIN = 1.03;
const LEAST_JUMP = 1.5;

/** A series that is inverted throughout never jumps, so it can only be told by which side of 1 a currency is on. */
const FAR_BELOW_A_DOLLAR =
  'CLP CNY COP CZK DKK HKD HUF IDR INR ISK JPY KRW MXN MYR NOK PHP PKR SEK THB TWD VND ZAR'.split(' ');
const ABOVE_A_DOLLAR: Readonly<Record<Currency, { most: number; since?: IsoDate }>> = {
  GBP: { most: 1.1 },
  EUR: { most: 1.1, since: '2003-01-01' },
};

/** A rate that looks like dollars for one unit, or that jumps. */
export function rateMove(subject: Currency, previous: Point | undefined, point: Point): Finding | undefined {
  const before = previous && point.day - previous.day <= REACH_DAYS ? previous : undefined;
  const wasWrong = before !== undefined && onWrongSide(subject, before);
  // One warning covers a run of such rates, and the return from it.
  if (wasWrong) return undefined;
  const finding = (code: Finding['code'], text: string): Finding => {
    const date = fromDayNumber(point.day);
    return { code, subject, date, message: `The ${subject} rate of ${rounded(point.value)} on ${date} ${text}` };
  };
  const meaning = `per_usd is ${subject} for one US dollar.`;
  if (onWrongSide(subject, point)) {
    return finding('RATE_INVERTED', `looks inverted, and so may those after it: ${meaning}`);
  }
  if (!before) return undefined;
  const move = times(point.value / before.value);
  if (move <= LEAST_INVERSION) return undefined;
  const earlier = `${rounded(before.value)} on ${fromDayNumber(before.day)}`;
  if (times(point.value * before.value) <= RECIPROCAL_WITHIN) {
    return finding('RATE_INVERTED', `is about 1 ÷ ${earlier}, so one of them looks inverted: ${meaning}`);
  }
  return move >= LEAST_JUMP ? finding('RATE_JUMP', `is far from ${earlier}. Check both.`) : undefined;
}

function onWrongSide(currency: Currency, { day, value }: Point): boolean {
  if (value < 1) return FAR_BELOW_A_DOLLAR.includes(currency);
  const limit = ABOVE_A_DOLLAR[currency];
  return limit !== undefined && value > limit.most && fromDayNumber(day) >= (limit.since ?? '');
}

function times(ratio: number): number {
  return Math.max(ratio, 1 / ratio);
}
