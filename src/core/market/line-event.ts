import type { AmendmentCode, ChangeCause } from '../engine/results';
import type { UserError } from '../errors';
import type { Currency } from '../values/currency';
import type { DecimalText } from '../values/decimal';
import type { Line } from './line';

/** A line's terms at one step of an open. By the time that an index reads an event, the line has moved on. */
export interface Quote {
  readonly price: DecimalText | undefined;
  readonly shares: DecimalText | undefined;
  readonly currency: Currency | undefined;
}

export function quoteOf(line: Line): Quote {
  return { price: line.close, shares: line.shares, currency: line.profile?.currency };
}

/** Its price, shares or description changed. */
export interface Amended {
  readonly kind: 'amended';
  readonly line: Line;
  readonly code: AmendmentCode;
  readonly cause: ChangeCause;
  readonly text: string;
  readonly before: Quote;
  readonly after: Quote;
  readonly former?: string;
  /** The line whose holders got the new shares. */
  readonly issuedFor?: Line;
}

/** What happened to one line at an open. Every index that holds the line acts on it. */
export type LineEvent =
  | Amended
  | { readonly kind: 'floatChanged'; readonly line: Line }
  | {
      readonly kind: 'spunOff';
      readonly line: Line;
      readonly other: Line;
      readonly quote: Quote;
      /** `other` took this line's float, though a shares row of the same open may since have replaced it. */
      readonly inherits: boolean;
      readonly text: string;
    }
  | {
      readonly kind: 'left';
      readonly line: Line;
      readonly cause: ChangeCause;
      readonly text: string;
      readonly statedPrice?: DecimalText;
      /** The line that it converts into, and a copy of that line at this step. */
      readonly successor?: { readonly line: Line; readonly asConverted: Line };
    }
  | { readonly kind: 'suspended'; readonly line: Line; readonly text: string; readonly statedPrice?: DecimalText }
  | { readonly kind: 'resumed'; readonly line: Line; readonly text: string }
  | { readonly kind: 'unusable'; readonly line: Line; readonly error: UserError };
