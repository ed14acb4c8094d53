import type { Finding } from './finding';
import { describeAction, type RecordedDividend, type SecurityRecord, splitFactor } from './security-record';

/** Markets differ over which share such a dividend is for, and the closes cannot tell. */
export function dividendBasis(record: SecurityRecord, dividend: RecordedDividend): Finding | undefined {
  const { security: subject, date, basis } = dividend;
  const split = record.actions.find((action) => action.date === date && (splitFactor(action) ?? 1) !== 1);
  if (basis || !split) return undefined;
  const message =
    `${subject}'s dividend goes ex with its ${describeAction(split)}, and is taken to be paid on each new share. ` +
    'Such amounts are often stated for each old share. Say which in the `basis` column: `old` or `new`.';
  return { code: 'DIVIDEND_BASIS_UNSTATED', subject, date, message };
}
