import type { Line } from './line';
import type { Closes } from './market';

/** Today's closes in the making. They start as yesterday's, so only the lines that have changed need be visited. */
export class ClosingList {
  /** A line can be here twice. */
  readonly newlyPriced: Line[] = [];
  readonly newIssues: [line: Line, tradingDay: number][] = [];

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
    const { prices, shares } = this.closes;
    const { place, close } = line;
    // A hole would make the columns slow.
    for (let gap = prices.length; gap < place; gap++) prices[gap] = shares[gap] = undefined;
    prices[place] = close;
    shares[place] = line.shares;
    if (close !== undefined && (this.last.prices[place] ?? '0') === '0') this.newlyPriced.push(line);
  }
}
