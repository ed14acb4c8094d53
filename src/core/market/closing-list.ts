import { type Line, setAtPlace } from './line';
import type { Closes } from './market';

/** Today's closes in the making. They start as yesterday's, so only the lines that have changed need be visited. */
export class ClosingList {
  /** A line can be here twice. */
  readonly newlyPriced: Line[] = [];

  /** @param closes Older ones, which are written over: in a large market, new columns each day cost far more. */
  constructor(
    private readonly last: Closes,
    readonly closes: Closes,
  ) {
    for (let place = 0; place < last.prices.length; place++) {
      closes.prices[place] = last.prices[place];
      closes.shares[place] = last.shares[place];
    }
  }

  note(line: Line): void {
    const { place, close, shares } = line;
    setAtPlace(this.closes.prices, line, close);
    setAtPlace(this.closes.shares, line, shares);
    if (close !== undefined && (this.last.prices[place] ?? '0') === '0') this.newlyPriced.push(line);
  }
}
