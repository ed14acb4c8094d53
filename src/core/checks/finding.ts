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
  PRICES_ADJUSTED: 'security',
} as const;

export type WarningCode = keyof typeof WARNING_SUBJECTS;

/** What only a file can show, since its rows look like any others once they are stored. */
export const FILE_CODES = ['PRICES_ADJUSTED'] as const satisfies WarningCode[];

/** The faults that go on bearing on a line after their date, and so reach an index that it joins later. */
export const LASTING_CODES: readonly WarningCode[] = ['PRICES_ADJUSTED', 'SECURITY_DETAILS_DROPPED'];

/** A row's place in the file that brought it. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** What a check found. Checks only warn, so they may compare figures as floats; none of those is kept. */
export interface Finding extends Place {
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
