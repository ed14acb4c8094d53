import type { ReadCell } from '../cells/column';
import type { Heading } from '../header/headings';
import type { Row } from '../source/sheet';
import type { ReadCurrency } from '../table/stated-currency';
import type { Conventions, Terms } from './bar';
import type { EventName } from './guessed-events';

/** Where a row has one security's figures. A long table has one such series, and a wide table many. */
export interface Series {
  readonly security: ReadCell;
  readonly close: ReadCell;
  readonly currency: ReadCurrency;
  readonly volume?: ReadCell;
  readonly dividend?: ReadCell;
  readonly dividendCurrency?: ReadCurrency;
  readonly split?: (row: Row) => Terms | undefined;
  /** An adjusted close that the volume and the dividend go with. */
  readonly adjusted?: ReadCell;
}

export interface PriceTable extends Conventions {
  readonly date: ReadCell;
  readonly dateHeading?: Heading;
  readonly series: readonly Series[];
  /** What an empty close is counted as. A table of events alone has none to count. */
  readonly unit?: 'row' | 'cell';
  /** Set where the rows could be weekly or monthly bars. Highs and lows make that likelier. */
  readonly bars?: { readonly hasRange: boolean };
  /** The columns of events that are known only by a usual name. */
  readonly guessed?: Partial<Record<EventName, Heading>>;
  /** Whether a line with no close may have no date either. */
  readonly isSnapshot?: boolean;
}
