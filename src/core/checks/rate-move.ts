import type { Currency } from '../values/currency';
import { END_OF_TIME, fromDayNumber, type IsoDate } from '../values/date';
import { type Finding, rounded, times } from './finding';
import { type Point, REACH_DAYS } from './series-scan';

/** A rate is inverted if it moves by more than the first of these and lands within the second of its reciprocal. */
const LEAST_INVERSION = 1.06;
const RECIPROCAL_WITHIN = 1.03;
const LEAST_JUMP = 1.5;

interface Bound {
  readonly currencies: string;
  readonly least?: number;
  readonly most?: number;
  readonly since?: IsoDate;
  readonly until?: IsoDate;
}

/**
 * A series that is inverted throughout never jumps, so it can only be told by which side of 1 a currency is on.
 * Each bound is past the furthest that the currency has gone in its period.
 */
const BOUNDS: readonly Bound[] = [
  { currencies: 'CLP CNY COP CZK DKK HKD HUF IDR INR ISK JPY KRW MXN MYR NOK PHP PKR SEK THB TWD VND ZAR', least: 1 },
  { currencies: 'AED BDT CNH KES KZT LKR MAD MUR QAR SAR SGD', least: 1 },
  { currencies: 'ARS BGN BRL EGP ILS NGN PEN PLN RON RSD RUB TND TRY UAH', least: 1, since: '2002-06-01' },
  { currencies: 'NZD', least: 1, since: '1982-01-01' },
  { currencies: 'AUD', least: 0.88, since: '1983-01-01' },
  { currencies: 'CAD', least: 0.88 },
  { currencies: 'AUD CAD', least: 0.97, since: '2013-07-01' },
  { currencies: 'CHF', least: 1, until: '2007-12-31' },
  { currencies: 'CHF', most: 1.06, since: '2011-01-01' },
  { currencies: 'BHD GBP JOD KWD KYD OMR', most: 1.1 },
  { currencies: 'EUR', least: 0.96, since: '2000-03-01', until: '2002-05-31' },
  { currencies: 'EUR', most: 1.1, since: '2003-01-01' },
  { currencies: 'EUR', most: 1.02, since: '2003-01-01', until: '2022-06-30' },
  { currencies: 'EUR', most: 1.02, since: '2023-01-01' },
];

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
  return BOUNDS.some(({ currencies, least = 0, most = Infinity, since = '', until = END_OF_TIME }) => {
    if ((value >= least && value <= most) || !currencies.includes(currency)) return false;
    const date = fromDayNumber(day);
    return date >= since && date <= until;
  });
}
