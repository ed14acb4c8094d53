import type { Kind } from '../facts/kinds';
import type { IsoDate } from '../values/date';

interface Check {
  readonly about?: 'security' | 'currency' | 'company';
  /** The kinds of row that can be at fault, likeliest first. */
  readonly suspects: readonly Kind[];
  /** It goes on bearing on a line after its date, and so reaches an index that the line joins later. */
  readonly lasts?: boolean;
}

const TABLE = {
  PRICE_UNIT_JUMP: { about: 'security', suspects: ['prices'] },
  PRICE_JUMP: { about: 'security', suspects: ['prices'] },
  SPLIT_WITHOUT_MOVE: { about: 'security', suspects: ['actions'] },
  SPLIT_INVERTED: { about: 'security', suspects: ['actions'] },
  DIVIDEND_OUT_OF_PROPORTION: { about: 'security', suspects: ['dividends'] },
  STALE_PRICE: { about: 'security', suspects: [] },
  LAST_DAY_INCOMPLETE: { suspects: [] },
  RATE_INVERTED: { about: 'currency', suspects: ['fx'], lasts: true },
  RATE_JUMP: { about: 'currency', suspects: ['fx'] },
  STALE_RATE: { about: 'currency', suspects: [] },
  BAD_CHECK_DIGIT: { about: 'security', suspects: ['securities'] },
  SECURITY_DETAILS_DROPPED: { about: 'security', suspects: ['securities'], lasts: true },
  UNKNOWN_COMPANY: { about: 'company', suspects: [] },
  GREEN_REVENUES_ABOVE_TOTAL: { about: 'company', suspects: ['green_revenues'], lasts: true },
  PRICES_ADJUSTED: { about: 'security', suspects: ['prices'], lasts: true },
  SHARES_JUMP: { about: 'security', suspects: ['shares'], lasts: true },
  SHARES_DISAGREE_WITH_SPLIT: { about: 'security', suspects: ['shares'], lasts: true },
  FLOAT_JUMP: { about: 'security', suspects: ['shares'], lasts: true },
  DIVIDEND_TWICE: { about: 'security', suspects: ['dividends'] },
  DIVIDEND_BASIS_UNSTATED: { about: 'security', suspects: ['dividends'] },
  EVENT_TWICE: { about: 'security', suspects: ['actions', 'dividends'] },
  ACTION_OUT_OF_PROPORTION: { about: 'security', suspects: ['actions'] },
  MEMBERSHIP_END_EXCLUSIVE: { about: 'security', suspects: ['universes'] },
  ID_REUSED: { about: 'security', suspects: ['prices'], lasts: true },
  CURRENCY_NOT_FOLLOWED: { about: 'security', suspects: ['securities'], lasts: true },
  EVENT_FAR_AHEAD: { about: 'security', suspects: ['actions', 'dividends'] },
  PRICE_ON_SHUT_DAY: { about: 'security', suspects: ['prices'] },
} as const;

export type WarningCode = keyof typeof TABLE;

/** Every data warning. The codes are stable: the API serves them. */
export const CHECKS: Readonly<Record<WarningCode, Check>> = TABLE;
export const WARNING_CODES = Object.keys(TABLE) as WarningCode[];

/** What only a file can show, since its rows look like any others once they are stored. */
export const FILE_CODES = ['PRICES_ADJUSTED'] as const satisfies WarningCode[];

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

/** By their digits. `toLocaleString` would make one for each figure, which takes far longer than to use it. */
const FORMATS: Intl.NumberFormat[] = [];

/** A figure short enough for a sentence. */
export function rounded(value: number, digits = 7): string {
  const format = (FORMATS[digits] ??= new Intl.NumberFormat('en', {
    maximumSignificantDigits: digits,
    useGrouping: false,
  }));
  return format.format(value);
}

/** How many times larger or smaller a ratio makes a figure. */
export function times(ratio: number): number {
  return Math.max(ratio, 1 / ratio);
}

/** As in "2.5 times lower". */
export function describeRatio(ratio: number): string {
  return `${rounded(times(ratio), 2)} times ${ratio < 1 ? 'lower' : 'higher'}`;
}
