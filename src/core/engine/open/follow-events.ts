import { investabilityOf } from '../../float/investability';
import type { Line } from '../../market/line';
import { type Amended, type LineEvent, quoteOf } from '../../market/line-event';
import { type Decimal, type DecimalText, decimal, roundFactor } from '../../values/decimal';
import { percent } from '../../values/wording';
import { isInSource } from '../index-run';
import type { Holding } from '../index-state';
import type { Ledger } from '../ledger';

/** A spun-off line's fate is settled this many calculation days after the ex-date. */
const SPIN_OFF_DAYS = 3;

/** Carries the open's corporate actions and new shares rows into the holdings, in the order that they happened. */
export function followEvents(ledger: Ledger, events: readonly LineEvent[]): void {
  const { run } = ledger;
  // A line's price part-way through the actions. Before its first, it is the last close.
  const prices = new Map<Line, DecimalText | undefined>();
  const priceOf = (line: Line): DecimalText | undefined => prices.get(line) ?? run.market.state.last.prices[line.place];

  for (const event of events) {
    const { line } = event;
    const holding = ledger.holding(line);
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
        if (ledger.holding(event.other) || event.quote.price === undefined) break;
        const { investability, band, factor } = holding;
        const entry = { cause: 'spin_off', reason: ledger.reason('spinOff', event.text) } as const;
        ledger.add(event.other, entry, event.inherits ? { investability, band, factor } : { factor }, event.quote);
        prices.set(event.other, event.quote.price);
        const settledOn = run.market.calendar.shift(run.day.date, SPIN_OFF_DAYS);
        run.state.spinOffs = [...run.state.spinOffs, { security: event.other.id, settledOn }];
        break;
      }
      case 'left': {
        const { cause, text, statedPrice, successor } = event;
        ledger.remove(line, { cause, reason: ledger.reason('deletion', text) }, priceOf(line), statedPrice);
        if (successor?.asConverted.close === undefined || ledger.holding(successor.line)) break;
        if (!isInSource(run, ledger.rules, successor.line)) break;
        const reason = ledger.reason('actions', `takes the place of ${line.id}, which was converted into it`);
        const terms = { ...investabilityOf(successor.asConverted, ledger.rules), factor: holding.factor };
        ledger.add(successor.line, { cause, reason }, terms, quoteOf(successor.asConverted));
        prices.set(successor.line, successor.asConverted.close);
        break;
      }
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

function amend(ledger: Ledger, event: Amended, holding: Holding): void {
  const { line, code, cause, text, former, before, after, issuedFor } = event;
  const shares = ledger.rules.weighting === 'price' ? holding.shares : (after.shares ?? holding.shares);
  if (code === 'IS' && shares === holding.shares) return;
  const reason = ledger.reason(code === 'IS' && !issuedFor ? 'shares' : 'actions', text);
  const terms = { shares, currency: after.currency ?? holding.currency };
  ledger.amend(line, { code, cause, reason, former }, terms, before.price, after.price);

  // Where one constituent converts into another, the index keeps the same value in the other line.
  const keepsValue = cause === 'conversion' && issuedFor && ledger.holding(issuedFor);
  if ((code === 'IS' || code === 'RI') && !keepsValue) {
    // Only a rights issue moves the price, which for a new spin-off can be 0.
    const value = (count: DecimalText, price = '1'): Decimal => decimal(count).times(code === 'RI' ? price : 1);
    holdWeight(ledger, line, value(holding.shares, before.price), value(shares, after.price), after.price);
  }
}

/** Brings a constituent's investability up to date. */
export function refloat(ledger: Ledger, line: Line, price: DecimalText | undefined): void {
  const holding = ledger.holding(line);
  if (!holding) return;
  const { investability, band } = investabilityOf(line, ledger.rules, holding.band);
  if (investability === holding.investability) {
    if (band !== holding.band) ledger.run.state.holdings.set(line.id, { ...holding, band });
    return;
  }
  const text = `investability changed from ${percent(holding.investability)} to ${percent(investability)}`;
  const reason = ledger.reason(band === undefined ? 'shares' : 'floatBands', text);
  ledger.amend(line, { code: 'IC', cause: 'shares', reason }, { investability, band }, price);
  holdWeight(ledger, line, decimal(holding.investability), decimal(investability), price);
}

/** FTSE Green Revenues Index Series, rule 9.1: the factor takes up the change, so that the weight does not move. */
function holdWeight(ledger: Ledger, line: Line, before: Decimal, after: Decimal, price: DecimalText | undefined): void {
  const former = ledger.holding(line)?.factor;
  if (!ledger.rules.holdWeights || former === undefined || before.isZero() || after.isZero()) return;
  const factor = roundFactor(before.times(former).div(after)).toString();
  const reason = ledger.reason(
    'shares',
    `factor changed from ${former} to ${factor}, so that its weight does not move`,
  );
  if (factor !== former) ledger.amend(line, { code: 'SW', cause: 'shares', reason }, { factor }, price);
}
