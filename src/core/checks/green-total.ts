import type { IsoDate } from '../values/date';
import { Decimal, type DecimalText } from '../values/decimal';
import type { Finding } from './finding';

/** Shares that were each rounded can add up to a little over the whole. */
export const MOST_GREEN_TOTAL: DecimalText = '1.005';

/** An assessment whose shares come to more than the company's whole revenue. */
export function greenTotal(subject: string, date: IsoDate, total: DecimalText): Finding | undefined {
  if (new Decimal(total).lte(MOST_GREEN_TOTAL)) return undefined;
  const message =
    `${subject}'s green revenues on ${date} add up to ${Decimal.mul(total, 100).toString()}% of its revenue. ` +
    'Check for a row that is counted twice.';
  return { code: 'GREEN_REVENUES_ABOVE_TOTAL', subject, date, message };
}
