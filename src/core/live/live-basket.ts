import { Basket } from '../level/basket';
import type { PricedLine } from '../level/weights';
import { type Line, newLine, setClose } from '../market/line';
import { type Currency, majorUnit } from '../values/currency';
import { Decimal, type DecimalText, decimal, ONE } from '../values/decimal';
import { type Fixed, fixed, over, toDigits } from '../values/fixed';
import { Rates } from '../values/rates';
import type { Instant } from './london-time';
import type { Suspensions } from './suspensions';
import { type Tick, TickBook } from './tick-book';
import type { LiveIndex } from './timetable';

/** What the last publication worked out for the next open. */
export interface Open extends Suspensions {
  readonly lines: readonly PricedLine[];
  /** Those of the last close. */
  readonly rates: Rates;
  /** Unrounded; zero while the index is empty. */
  readonly divisor: DecimalText;
}

export interface Valuation {
  readonly level: Decimal;
  /** The time of the newest tick in it. */
  readonly tickTime?: Instant;
  /** The share of its value that has firm ticks. Worked out only where the rules ask. */
  readonly firmWeight?: Decimal;
}

/** An index's opening holdings, valued at the latest ticks by the same sum as its close. */
export class LiveBasket {
  /** The level before any tick. */
  readonly openingLevel: Decimal;
  /** The price that each line stands at until it ticks. It leaves out suspended lines, which never do. */
  readonly prices = new Map<string, DecimalText>();
  /** The same for the rates that the sum needs. */
  readonly perUsd = new Map<Currency, DecimalText>();
  private readonly basket: Basket;
  private readonly moving: { readonly line: Line; readonly opening: DecimalText }[] = [];
  private readonly pairs: Open['pairs'];
  private readonly divisor: Fixed;
  private rates: Rates;

  constructor(
    private readonly index: LiveIndex,
    { lines, rates, divisor, heldPrices, pairs }: Open,
  ) {
    this.basket = new Basket(index.currency);
    this.divisor = fixed(divisor);
    this.rates = rates;
    this.pairs = pairs;
    for (const { security, position, price } of lines) {
      const line = newLine(security);
      const opening = heldPrices.get(security) ?? price;
      setClose(line, opening);
      this.basket.add(line, position);
      this.needRates(majorUnit(position.currency), majorUnit(index.currency));
      if (heldPrices.has(security)) continue;
      this.moving.push({ line, opening });
      this.prices.set(security, opening);
    }
    this.openingLevel = this.value(new TickBook()).level;
  }

  uses({ kind, subject }: Tick): boolean {
    return (kind === 'price' ? this.prices : this.perUsd).has(subject);
  }

  /** P = M ÷ divisor. An index with no constituents stands still. */
  value(book: TickBook): Valuation {
    const { code, rules, lastClose } = this.index;
    if (this.divisor === 0n) return { level: decimal(lastClose) };
    let newest = -Infinity;
    const waiting = this.pairs.filter((pair) => pair.some((id) => !book.latest(code, 'price', id))).flat();
    for (const { line, opening } of this.moving) {
      const tick = waiting.includes(line.id) ? undefined : book.latest(code, 'price', line.id);
      const price = tick?.value ?? opening;
      if (price !== line.close) setClose(line, price);
      if (tick && tick.time > newest) newest = tick.time;
    }
    const perUsd = new Map<Currency, DecimalText>();
    for (const [currency, opening] of this.perUsd) {
      const tick = book.latest(code, 'rate', currency);
      perUsd.set(currency, tick?.value ?? opening);
      if (tick && tick.time > newest) newest = tick.time;
    }
    // Rates keeps its cross rates, which cost more than the sum.
    if ([...perUsd].some(([currency, rate]) => this.rates.perUsd.get(currency) !== rate)) {
      this.rates = new Rates(this.rates.date, perUsd);
    }
    return {
      level: decimal(toDigits(over(this.basket.value(this.basket.subtotals(), this.rates), this.divisor))),
      tickTime: newest > -Infinity ? newest : undefined,
      firmWeight: rules.partBelow === undefined ? undefined : this.firmWeight(book),
    };
  }

  private firmWeight(book: TickBook): Decimal {
    let firm = 0n;
    let whole = 0n;
    for (const [id, value] of this.basket.lineValues(this.rates)) {
      whole += value;
      if (this.prices.has(id) && book.latest(this.index.code, 'price', id)?.firm) firm += value;
    }
    return whole === 0n ? ONE : Decimal.div(firm.toString(), whole.toString());
  }

  private needRates(from: Currency, to: Currency): void {
    for (const currency of from === to ? [] : [from, to]) {
      const rate = this.rates.perUsd.get(currency);
      if (currency !== 'USD' && rate !== undefined) this.perUsd.set(currency, rate);
    }
  }
}
