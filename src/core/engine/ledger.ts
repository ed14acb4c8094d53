import type { RuleName, Rules } from '../definition/rules';
import { setsWeights } from '../definition/traits';
import { UserError } from '../errors';
import { type Investability, investabilityOf } from '../float/investability';
import { companyOf, type Line } from '../market/line';
import { type LineEvent, type Quote, quoteOf } from '../market/line-event';
import { lineOf, ratesOf } from '../market/market';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import { type Fixed, toPlaces } from '../values/fixed';
import { recordOf } from '../values/order';
import type { Rates } from '../values/rates';
import { type IndexRun, reasonOf } from './index-run';
import type { Holding } from './index-state';
import type { AmendmentCode, Change, ChangeCause, Reason } from './results';

// Enough to show a cent, and few enough that a split's rounding reads as no change.
const VALUE_CHANGE_PLACES = 8;

export interface Entry {
  readonly cause: ChangeCause;
  readonly reason: Reason;
}

/**
 * The one way to change an index's holdings, so that every change is recorded with its reason and its value. What is
 * held of an unvalued line goes with what is held of its parent, so only `follow` can resize or remove it.
 */
export class Ledger {
  /** The rates of the last close, at which all changes are valued. */
  readonly rates: Rates;
  /** The companies of the lines deleted so far. */
  readonly leavers = new Set<string>();
  /** What stated leaving prices gain or lose against the previous closes. */
  private gain = 0n;
  private total = 0n;
  private readonly prices = new Map<string, DecimalText>();

  /** @param effective The day from which the holdings stand, which for a pro-forma review is still to come. */
  constructor(
    readonly run: IndexRun,
    public rules: Rules,
    readonly effective: IsoDate = run.day.date,
  ) {
    this.rates = ratesOf(run.market.state.rates);
  }

  holding({ id }: Line): Holding | undefined {
    return this.run.state.holdings.get(id);
  }

  reason(rule: RuleName, text: string): Reason {
    return reasonOf(this.run, this.rules, rule, text);
  }

  /** `quote` is for a line that joins part-way through the day's actions, and `terms` for what it inherits. */
  add(line: Line, entry: Entry, terms: Partial<Holding> = {}, quote: Quote = quoteOf(line)): void {
    const own = ownTerms(line, this.rules, quote.shares);
    const shares = terms.shares ?? own.shares;
    const { price, currency } = quote;
    if (price === undefined || currency === undefined) throw new Error(`${line.id} cannot join without a price`);
    if (shares === undefined) {
      throw new UserError(
        'MISSING_SHARES',
        `${line.id} joins on ${this.run.day.date} and has no share count. ` +
          `Import a shares file with a row for ${line.id} dated ${this.run.day.date} or earlier.`,
      );
    }
    const after = amended({ ...own, currency, shares, factor: '1' }, terms);
    this.record(line, { ...entry, code: 'CA', priceAfter: price, after });
    this.noteSinceCutOff(line, 'joined', 'left');
  }

  /** `price` is its price at this point of the open, and `statedPrice` any other at which it leaves. */
  remove(line: Line, entry: Entry, price: DecimalText | undefined = line.close, statedPrice = price): void {
    const before = this.holding(line);
    if (!before || line.unvalued) return;
    if (price === undefined || statedPrice === undefined) throw new Error(`The constituent ${line.id} has no price`);
    if (statedPrice !== price) this.gain += this.worth(line, before, statedPrice) - this.worth(line, before, price);
    this.delete(line, entry, price, statedPrice);
  }

  /** Sets what is held of an unvalued line. It has no value of its own, so this moves none. */
  follow(line: Line, entry: Entry, terms: Omit<Holding, 'currency'> | undefined): void {
    if (!terms) return this.holding(line) && this.delete(line, entry, '0', '0');
    if (!this.holding(line)) return this.add(line, entry, terms);
    for (const [term, code] of SIZES) {
      const before = this.holding(line) as Holding;
      if (before[term] === terms[term]) continue;
      const after = amended(before, { [term]: terms[term], band: terms.band });
      this.record(line, { ...entry, code, priceBefore: '0', priceAfter: '0', before, after });
    }
  }

  amend(
    line: Line,
    entry: Entry & { readonly code: AmendmentCode; readonly former?: string },
    terms: Partial<Holding>,
    priceBefore: DecimalText | undefined = line.close,
    priceAfter = priceBefore,
  ): void {
    const before = this.holding(line);
    if (!before || priceAfter === undefined) throw new Error(`${line.id} is no priced constituent`);
    const { code, cause, reason, former } = entry;
    if (line.unvalued && SIZES.some(([, each]) => each === code)) return;
    this.record(line, { code, cause, reason, former, priceBefore, priceAfter, before, after: amended(before, terms) });
  }

  /** Brings a constituent to these terms, with one amendment for each that differs. */
  resize(line: Line, entry: Entry, terms: Partial<Holding>): void {
    for (const [term, code] of SIZES) {
      if (terms[term] === undefined || terms[term] === this.holding(line)?.[term]) continue;
      this.amend(line, { ...entry, code }, { [term]: terms[term] });
    }
  }

  /** For a change that takes effect at the close, and so moves no value at the open. */
  announce(
    line: Line,
    entry: Entry & { readonly code: AmendmentCode },
    priceBefore: DecimalText,
    priceAfter: DecimalText,
  ): void {
    const before = this.holding(line);
    this.run.day.changes.push({
      ...entry,
      security: line.id,
      priceBefore,
      priceAfter,
      before,
      after: before,
      valueChange: '0',
    });
  }

  /** A price that has moved at the open with no entry here would make the level jump, so nothing is published. */
  checkPrices(events: readonly LineEvent[]): void {
    const { definition, state, day, market } = this.run;
    const lines = [...events.map(({ line }) => line), ...[...this.prices.keys()].map((id) => lineOf(market.state, id))];
    const moved = lines.find(
      ({ id, close, place }) =>
        close !== (this.prices.get(id) ?? market.state.last.prices[place]) && state.holdings.has(id),
    );
    if (moved)
      throw new Error(`${definition.code}: the price of ${moved.id} changed unrecorded at the open of ${day.date}`);
  }

  totals(): { readonly gain: Fixed; readonly change: Fixed; readonly prices: Record<string, DecimalText> } {
    return { gain: this.gain, change: this.total, prices: recordOf(this.prices) };
  }

  private delete(line: Line, entry: Entry, priceBefore: DecimalText, priceAfter: DecimalText): void {
    this.record(line, { ...entry, code: 'CD', priceBefore, priceAfter, before: this.holding(line) }, priceAfter);
    this.leavers.add(companyOf(line));
    this.noteSinceCutOff(line, 'left', 'joined');
  }

  private record(line: Line, change: Omit<Change, 'security' | 'valueChange'>, valuedAt = change.priceBefore): void {
    const { state, basket, day } = this.run;
    const { before, after, priceAfter } = change;
    const moved = this.worth(line, after, priceAfter) - this.worth(line, before, valuedAt);
    this.total += moved;
    const { code, cause, reason, priceBefore, former } = change;
    const valueChange = toPlaces(moved, VALUE_CHANGE_PLACES);
    day.changes.push({
      security: line.id,
      code,
      cause,
      reason,
      priceBefore,
      priceAfter,
      before,
      after,
      valueChange,
      former,
    });
    if (after) {
      state.holdings.set(line.id, after);
      this.prices.set(line.id, priceAfter);
    } else {
      state.holdings.delete(line.id);
      this.prices.delete(line.id);
    }
    if (!before || !after || POSITION.some((term) => before[term] !== after[term])) {
      day.holdings.set(line.id, after);
      if (before) basket.remove(line, before);
      if (after) basket.add(line, after);
    }
  }

  private worth({ id }: Line, holding: Holding | undefined, price: DecimalText | undefined): Fixed {
    return holding && price !== undefined
      ? this.run.basket.worth(id, holding, price, holding.currency, this.rates)
      : 0n;
  }

  private noteSinceCutOff({ id }: Line, now: 'joined' | 'left', noLonger: 'joined' | 'left'): void {
    for (const { announced } of this.run.state.pending.values()) {
      announced?.[now].add(id);
      announced?.[noLonger].delete(id);
    }
  }
}

/** A factor cannot give weight to nothing, so where weights are set a count or float that is missing or 0 is taken as 1. */
export function ownTerms(
  line: Line,
  rules: Rules,
  shares: DecimalText | undefined,
): Investability & { shares?: DecimalText } {
  const { investability, band } = investabilityOf(line, rules);
  if (!setsWeights(rules)) return { shares: rules.weighting === 'price' ? '1' : shares, investability, band };
  const some = (figure = '0'): DecimalText => (figure === '0' ? '1' : figure);
  return { shares: some(shares), investability: some(investability), band };
}

/** Spelled out, since spreading objects of many shapes is slow. */
function amended(holding: Holding, terms: Partial<Holding>): Holding {
  return {
    currency: terms.currency ?? holding.currency,
    shares: terms.shares ?? holding.shares,
    investability: terms.investability ?? holding.investability,
    factor: terms.factor ?? holding.factor,
    band: 'band' in terms ? terms.band : holding.band,
  };
}

const POSITION = ['currency', 'shares', 'investability', 'factor'] as const;
const SIZES = [
  ['shares', 'IS'],
  ['investability', 'IC'],
  ['factor', 'SW'],
] as const;
