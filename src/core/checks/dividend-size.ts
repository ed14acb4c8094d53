import type { Dividend } from '../facts/facts';
import { type Currency, unitsPerMajor } from '../values/currency';
import type { Finding } from './finding';

export const HIGHEST_YIELD = 0.2;
/** Only for prices in a minor unit, where it is a usual yield stated in pounds against a price in pence. */
export const LOWEST_YIELD = 0.0003;

/**
 * A dividend out of all proportion to the close before it.
 * @param close In `currency`, the security's.
 * @param rate Units of `currency` for one of the dividend's own.
 */
export function dividendSize(dividend: Dividend, close: number, currency: Currency, rate: number): Finding | undefined {
  const { security: subject, date, amount } = dividend;
  const share = (Number(amount) * rate) / close;
  const tiny = share > 0 && share < LOWEST_YIELD && unitsPerMajor(currency) > 1;
  if (share <= HIGHEST_YIELD && !tiny) return undefined;
  const size = tiny ? 'less than 0.03%' : 'more than a fifth';
  const message =
    `${subject}'s dividend of ${amount} ${dividend.currency ?? currency} on ${date} is ${size} of the close before it. ` +
    `Check the amount and its currency${tiny ? '' : ', or whether it is a capital_repayment'}.`;
  return { code: 'DIVIDEND_OUT_OF_PROPORTION', subject, date, message };
}
