import type { IsoDate } from '../values/date';

/** Every data warning, with what it is about. The codes are stable: the API serves them. */
export const WARNING_SUBJECTS = {
  PRICE_UNIT_JUMP: 'security',
  PRICE_JUMP: 'security',
  SPLIT_WITHOUT_MOVE: 'security',
  SPLIT_INVERTED: 'security',
  DIVIDEND_OUT_OF_PROPORTION: 'security',
  STALE_PRICE: 'security',
  LAST_DAY_INCOMPLETE: undefined,
  RATE_INVERTED: 'currency',
  RATE_JUMP: 'currency',
  STALE_RATE: 'currency',
  BAD_CHECK_DIGIT: 'security',
  SECURITY_DETAILS_DROPPED: 'security',
  UNKNOWN_COMPANY: 'company',
  GREEN_REVENUES_ABOVE_TOTAL: 'company',
} as const;

export type WarningCode = keyof typeof WARNING_SUBJECTS;

/** What a check found. Checks only warn, so they may compare figures as floats; none of those is kept. */
export interface Finding {
  readonly code: WarningCode;
  /** The security, currency or company, or '' for the data as a whole. */
  readonly subject: string;
  readonly date?: IsoDate;
  /** A warning is raised again when its message changes, so this holds nothing that changes from day to day. */
  readonly message: string;
}

/** A figure short enough for a sentence. */
export function rounded(value: number, digits = 7): string {
  return value.toLocaleString('en', { maximumSignificantDigits: digits, useGrouping: false });
}
