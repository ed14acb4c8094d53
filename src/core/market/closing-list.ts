import type { DecimalText } from '../values/decimal';
import { type Line, setAtPlace } from './line';
import type { Closes } from './market';

/** Today's closes in the making. They start as yesterday's, so only the lines that have changed need be visited. */
export class ClosingList {
  readonly closes: { prices: (DecimalText | undefined)[]; shares: (DecimalText | undefined)[] };
  /** A line can be here twice. */
  readonly newlyPriced: Line[] = [];

  constructor(private readonly last: Closes) {
    this.closes = { prices: last.prices.slice(), shares: last.shares.slice() };
  }

  note(line: Line): void {
    const { place, close, shares } = line;
    setAtPlace(this.closes.prices, line, close);
    setAtPlace(this.closes.shares, line, shares);
    if (close !== undefined && (this.last.prices[place] ?? '0') === '0') this.newlyPriced.push(line);
  }
}
