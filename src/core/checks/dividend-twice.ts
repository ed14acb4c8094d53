import type { Currency } from '../values/currency';
import { dayNumber } from '../values/date';
import { type Finding, rounded, times } from './finding';
import type { RateOn, RecordedDividend } from './security-record';

/** Sources differ by a few days over an ex-date, and in how they round an amount. */
export const NEARBY_DAYS = 10;
export const SAME_AMOUNT = 1.03;
/** One source may give the pay date, weeks later. That shows only where the last dividend was months before. */
export const MOST_DAYS_APART = 35;
const QUARTER_DAYS = 80;
export const RHYTHM_DAYS = 400;
/** No monthly payer's dividends are closer than the first of these, nor a weekly payer's than the second. */
const UNDER_A_MONTH_DAYS = 20;
const UNDER_A_WEEK_DAYS = 5;

export interface PaidDividend extends RecordedDividend {
  readonly currency: Currency;
  readonly daysSinceLast: number | null;
}

/** Each of a security's dividends, which are in date order, that repeats one just before it. */
export function dividendsTwice(dividends: readonly PaidDividend[], rateOn: RateOn): Finding[] {
  return dividends.flatMap((second, at) => {
    const first = dividends.slice(0, at).findLast((earlier) => repeats(earlier, second, rateOn));
    if (!first) return [];
    const { security: subject, date } = second;
    const message =
      `${subject}'s dividend of ${describe(second)} repeats that of ${describe(first)}. ` +
      'If it is one payment that came from two sources, withdraw the row whose ex-date or code is wrong.';
    return { code: 'DIVIDEND_TWICE', subject, date, message };
  });
}

function repeats(first: PaidDividend, second: PaidDividend, rateOn: RateOn): boolean {
  const apart = dayNumber(second.date) - dayNumber(first.date);
  if (apart > MOST_DAYS_APART) return false;
  const differ = times((first.amount * rateOn(second.date, first.currency, second.currency)) / second.amount);
  const rhythm = first.daysSinceLast !== null && first.daysSinceLast <= RHYTHM_DAYS ? first.daysSinceLast : NaN;
  const weekly = apart >= UNDER_A_WEEK_DAYS && rhythm >= UNDER_A_WEEK_DAYS && rhythm <= NEARBY_DAYS;
  if (weekly || !(differ <= SAME_AMOUNT)) return false;
  const exact = differ < 1.001;
  // A special dividend is often paid beside an ordinary one, and may be of about its size.
  if ((first.code === 'S') !== (second.code === 'S') && apart === 0) return exact;
  return apart <= NEARBY_DAYS || (exact && (apart < UNDER_A_MONTH_DAYS || rhythm >= QUARTER_DAYS));
}

function describe({ amount, currency, date, code }: PaidDividend): string {
  return `${rounded(amount)} ${currency} on ${date}${code ? ` (code ${code})` : ''}`;
}
