import type { MarketView } from '../market/market';
import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Payouts } from './payouts';

/** It has a number or a text. */
export interface Attribute {
  readonly name: string;
  /** That of its row. A built-in one that is worked out from several has none. */
  readonly date?: IsoDate;
  readonly number?: DecimalText;
  readonly text?: string;
  /** It is the line's own, and not its company's. */
  readonly ofLine: boolean;
}

/** What attributes are read from, as it stood at one close. */
export interface AttributeView {
  readonly market: MarketView;
  readonly payouts: Payouts;
  /** That of `market_cap`, if not USD. */
  readonly currency?: Currency;
}
