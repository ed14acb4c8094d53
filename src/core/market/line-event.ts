import type { AmendmentCode, ChangeCause } from '../engine/results';
import type { UserError } from '../errors';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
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
  /** That of the row that caused it, which can be a closed day before the open. */
  readonly date: IsoDate | undefined;
  readonly code: AmendmentCode;
  readonly cause: ChangeCause;
  readonly text: string;
  readonly before: Quote;
  readonly after: Quote;
  readonly former?: string;
  /** How many shares each one has become, for every holder alike. */
  readonly multiple?: DecimalText;
  /** The line whose holders got the new shares. */
  readonly issuedFor?: Line;
}

/** The line that another converts into. */
export interface Successor {
  readonly line: Line;
  /** A copy of it at this step. */
  readonly asConverted: Line;
  /** Where it had no price and took the other's: how many of its shares each of the other's became. */
  readonly pricedAt?: DecimalText;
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
      readonly date: IsoDate;
      /** This line's shares in issue at this step. */
      readonly shares: DecimalText | undefined;
      /** Shares of `other` for each one of this line. */
      readonly ratio: DecimalText;
      /** `other` was a listed line already, with shares of its own. */
      readonly stake: boolean;
      readonly text: string;
    }
  | {
      readonly kind: 'left';
      readonly line: Line;
      readonly cause: ChangeCause;
      readonly text: string;
      readonly statedPrice?: DecimalText;
      readonly successor?: Successor;
      /** What its holders get in stock: `ratio` shares of `other` for each. */
      readonly exchange?: { readonly other: Line; readonly ratio: DecimalText };
    }
  | { readonly kind: 'suspended'; readonly line: Line; readonly text: string; readonly statedPrice?: DecimalText }
  | { readonly kind: 'resumed'; readonly line: Line; readonly text: string; readonly suspendedOn: IsoDate }
  | { readonly kind: 'unusable'; readonly line: Line; readonly error: UserError };
