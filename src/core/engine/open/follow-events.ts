import { keepsOwnHoldings, setsWeights } from '../../definition/traits';
import { investabilityOf } from '../../float/investability';
import type { Line } from '../../market/line';
import { type Amended, type LineEvent, quoteOf } from '../../market/line-event';
import { type Decimal, decimal, type DecimalText, roundFactor } from '../../values/decimal';
import { isInSource } from '../index-run';
import type { Holding } from '../index-state';
import type { Ledger } from '../ledger';
import { handOver } from '../review/hand-over';
import { noteSpinOff } from './hold-spin-offs';
import { holdWeight, refloat } from './hold-weight';

/** Carries the open's corporate actions and new shares rows into the holdings, in the order that they happened. */
export function followEvents(ledger: Ledger, events: readonly LineEvent[]): void {
  const { run } = ledger;
  // A line's price part-way through the actions. Before its first, it is the last close.
  const prices = new Map<Line, DecimalText | undefined>();
  const priceOf = (line: Line): DecimalText | undefined => prices.get(line) ?? run.market.state.last.prices[line.place];

  for (const event of events) {
    const { line } = event;
    const holding = ledger.holding(line);
    if (event.kind === 'left' && event.successor) {
      handOver(run, line, event.successor.line, () => holding && convert(ledger, event, holding, prices, priceOf));
      continue;
    }
    if (!holding) continue;
    switch (event.kind) {
      case 'amended':
        prices.set(line, event.after.price);
        amend(ledger, event, holding);
        break;
      case 'floatChanged':
        refloat(ledger, line, priceOf(line));
        break;
      case 'spunOff': {
        const { other, quote, ratio, date, stake, text } = event;
        if (ledger.holding(other) || quote.price === undefined) break;
        const { investability, band, factor } = holding;
        // The index gets what any holder does. The line's own count is exact, where that is the same.
        const derived = !stake && ledger.rules.weighting !== 'price' && holding.shares === event.shares;
        const shares = (derived && quote.shares) || decimal(holding.shares).times(ratio).toString();
        const entry = { cause: 'spin_off', reason: ledger.reason('spinOff', text) } as const;
        ledger.add(other, entry, { shares, investability, band, factor }, quote);
        prices.set(other, quote.price);
        noteSpinOff(run, other, date, stake);
        break;
      }
      case 'left':
        leave(ledger, event, priceOf(line));
        if (ledger.rules.weighting === 'holdings') takeStock(ledger, event, holding, priceOf);
        break;
      case 'suspended':
      case 'resumed': {
        const reason = ledger.reason('suspensions', event.text);
        run.day.notes.push({ security: line.id, reason });
        if (event.kind === 'resumed' || event.statedPrice === undefined) break;
        ledger.announce(line, { code: 'CX', cause: 'suspension', reason }, priceOf(line) ?? '0', event.statedPrice);
        break;
      }
      case 'unusable':
        throw event.error;
    }
  }
}

type Left = Extract<LineEvent, { kind: 'left' }>;

function leave(ledger: Ledger, { line, cause, text, statedPrice }: Left, price: DecimalText | undefined): void {
  ledger.remove(line, { cause, reason: ledger.reason('deletion', text) }, price, statedPrice);
}

/** The successor takes the line's place and factor, if it is in the universe and not yet held. */
function convert(
  ledger: Ledger,
  event: Left,
  holding: Holding,
  prices: Map<Line, DecimalText | undefined>,
  priceOf: (line: Line) => DecimalText | undefined,
): void {
  const { run, rules } = ledger;
  const { line, cause, successor, exchange } = event;
  leave(ledger, event, priceOf(line));
  if (successor?.asConverted.close === undefined) return;
  const isOwn = keepsOwnHoldings(rules);
  if (ledger.holding(successor.line)) return isOwn ? takeStock(ledger, event, holding, priceOf) : undefined;
  if (!isInSource(run, rules, successor.line)) return;
  const reason = ledger.reason('actions', `takes the place of ${line.id}, which was converted into it`);
  const { investability, band } = isOwn ? holding : investabilityOf(successor.asConverted, rules);
  const shares = isOwn
    ? decimal(holding.shares)
        .times(exchange?.ratio ?? 1)
        .toString()
    : undefined;
  ledger.add(
    successor.line,
    { cause, reason },
    { shares, investability, band, factor: holding.factor },
    quoteOf(successor.asConverted),
  );
  prices.set(successor.line, successor.asConverted.close);
}

/** Adds the stock that a leaver was exchanged for to what the index holds of it: in shares, or else in the factor. */
function takeStock(
  ledger: Ledger,
  { line, cause, exchange }: Left,
  gone: Holding,
  priceOf: (line: Line) => DecimalText | undefined,
): void {
  const held = exchange && ledger.holding(exchange.other);
  if (!exchange || !held) return;
  const { other, ratio } = exchange;
  const gained = decimal(gone.shares).times(ratio);
  const reason = ledger.reason('actions', `it takes the stock that ${line.id} was exchanged for`);
  if (ledger.rules.weighting === 'holdings')
    return ledger.amend(
      other,
      { code: 'IS', cause, reason },
      { shares: gained.plus(held.shares).toString() },
      priceOf(other),
    );
  const added = gained.times(gone.investability).times(gone.factor).div(held.shares).div(held.investability);
  ledger.amend(
    other,
    { code: 'SW', cause, reason },
    { factor: roundFactor(added.plus(held.factor)).toString() },
    priceOf(other),
  );
}

/** Its shares in issue, unless the index holds one share of each line, or some other number that only actions change. */
function sharesAfter({ rules }: Ledger, { multiple, code, before, after }: Amended, { shares }: Holding): DecimalText {
  if (rules.weighting === 'price') return shares;
  const isCount = shares === before.shares;
  const follows = keepsOwnHoldings(rules)
    ? setsWeights(rules) && isCount && after.shares !== '0'
    : code === 'IS' || isCount;
  if (follows) return after.shares ?? shares;
  return decimal(shares)
    .times(multiple ?? 1)
    .toString();
}

function amend(ledger: Ledger, event: Amended, holding: Holding): void {
  const { line, code, cause, text, former, before, after, issuedFor } = event;
  const shares = sharesAfter(ledger, event, holding);
  if (code === 'IS' && shares === holding.shares) return;
  const reason = ledger.reason(code === 'IS' && !issuedFor ? 'shares' : 'actions', text);
  const terms = { shares, currency: after.currency ?? holding.currency };
  ledger.amend(line, { code, cause, reason, former }, terms, before.price, after.price);

  // Where one constituent converts into another, the index keeps the same value in the other line.
  const keepsValue = cause === 'conversion' && issuedFor && ledger.holding(issuedFor) && !setsWeights(ledger.rules);
  if ((code === 'IS' || code === 'RI') && !keepsValue) {
    // Only a rights issue moves the price.
    const value = (count: DecimalText, price = '1'): Decimal => decimal(count).times(code === 'RI' ? price : 1);
    holdWeight(ledger, line, value(holding.shares, before.price), value(shares, after.price), after.price);
  }
}
