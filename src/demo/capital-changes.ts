import type { ActionType } from '../core/facts/vocabulary';
import { foundCompany } from './companies';
import { describeLine, issueLine, QUIET_DAYS } from './lines';
import type { Line } from './listing';
import type { Market } from './market';
import { priceText } from './rows';

/** Events after which a line goes on trading. Each writes its action and moves the price and shares to match. */

interface Terms {
  readonly new?: number;
  readonly old?: number;
  readonly price?: string;
  readonly amount?: string;
  readonly other?: string;
}

export function recordAction(market: Market, line: Line, type: ActionType, terms: Terms = {}): void {
  market.rows.add('actions', { ex_date: market.date, security: line.id, type, ...terms });
  line.lastAction = market.day;
  line.busyUntil = market.day + QUIET_DAYS;
}

export function split(market: Market, line: Line): void {
  const ratio = market.random.pick([2, 2, 3, 4, 5]);
  recordAction(market, line, 'split', { new: ratio, old: 1 });
  multiplyShares(line, ratio);
}

export function consolidate(market: Market, line: Line): void {
  const ratio = market.random.pick([4, 5, 10]);
  recordAction(market, line, 'consolidation', { new: 1, old: ratio });
  multiplyShares(line, 1 / ratio);
}

export function issueScrip(market: Market, line: Line): void {
  const held = market.random.pick([1, 2, 4]);
  recordAction(market, line, 'scrip', { new: 1, old: held });
  multiplyShares(line, (held + 1) / held);
}

export function issueRights(market: Market, line: Line): void {
  const held = market.random.integer(3, 8);
  const price = line.price * market.random.between(0.6, 0.8);
  recordAction(market, line, 'rights', { new: 1, old: held, price: priceText(price) });
  line.price = (held * line.price + price) / (held + 1);
  line.shares = Math.round((line.shares * (held + 1)) / held);
}

export function repayCapital(market: Market, line: Line): void {
  const amount = line.price * market.random.between(0.04, 0.12);
  recordAction(market, line, 'capital_repayment', { amount: priceText(amount) });
  line.price -= amount;
}

/** Stands for a distribution that no other type describes, such as one of warrants. */
export function adjust(market: Market, line: Line): void {
  line.price *= market.random.between(0.9, 0.96);
  recordAction(market, line, 'adjustment', { price: priceText(line.price) });
}

/** Most spun-off lines enter their parent's universes at once. The rest wait for a review of them. */
export function spinOff(market: Market, parent: Line): void {
  const { random } = market;
  const { country, business, onAim } = parent.company;
  const held = random.integer(1, 4);
  const worth = parent.price * random.between(0.12, 0.3);
  const child = issueLine(market, foundCompany(market, country, business, onAim), {
    price: worth * held,
    shares: parent.shares / held,
    freeFloat: parent.freeFloat,
  });
  if (random.chance(0.7)) for (const universe of parent.universes.keys()) child.universes.set(universe, market.date);
  recordAction(market, parent, 'spin_off', { new: 1, old: held, price: priceText(child.price), other: child.id });
  parent.price -= worth;
}

export function rename(market: Market, { company }: Line): void {
  company.name = market.names.company(company.country, company.business);
  for (const line of company.lines) {
    line.ticker = market.names.ticker(company.name);
    line.busyUntil = market.day + QUIET_DAYS;
    describeLine(market, line, market.date);
  }
}

function multiplyShares(line: Line, ratio: number): void {
  line.price /= ratio;
  line.shares = Math.round(line.shares * ratio);
}
