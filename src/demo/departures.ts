import { recordAction } from './capital-changes';
import { issueLine, QUIET_DAYS, retireLine } from './lines';
import type { Line } from './listing';
import type { Market } from './market';
import { priceText } from './rows';

/** Events that take a line out of the indices, for good or for a time. */

const BID_PREMIUM = 0.12;
const SUITORS_TRIED = 30;

/** Terms in stock are stated for this many shares held. */
const LOT = 1000;

/** A bid lifts the price today, and completes in a month or two. */
export function bidFor(market: Market, target: Line): void {
  target.company.surprise = BID_PREMIUM;
  target.busyUntil = Infinity;
  market.schedule(target.company, market.random.integer(20, 45), () => completeTakeover(market, target));
}

function completeTakeover(market: Market, target: Line): void {
  const { random } = market;
  if (target.holders.length === 0 && random.chance(0.12)) {
    // The bidder stops short of the whole company, and a sliver of it goes on trading.
    recordAction(market, target, 'takeover');
    target.freeFloat = random.between(0.08, 0.2);
    market.recounted.add(target);
    return;
  }
  const bidder = random.chance(0.5) ? findBidder(market, target) : undefined;
  if (bidder) exchangeShares(market, target, 'takeover', bidder);
  else recordAction(market, target, 'takeover', { price: priceText(target.price * random.between(1, 1.02)) });
  retireLine(market, target);
}

function findBidder(market: Market, target: Line): Line | undefined {
  return Array.from({ length: SUITORS_TRIED }, () => market.random.pick(market.lines)).find(
    (line) =>
      line.company.country === target.company.country &&
      line.shareClass === 'ordinary' &&
      market.day >= line.busyUntil &&
      market.valueInUsd(line) > market.valueInUsd(target),
  );
}

/** A second line folds into the main one. A company's only line gives way to that of a new holding company. */
export function convert(market: Market, line: Line): void {
  const [main, second] = line.company.lines;
  if (main && second) {
    exchangeShares(market, second, 'conversion', main);
    retireLine(market, second);
    return;
  }
  const { price, shares, freeFloat } = line;
  const successor = issueLine(market, line.company, { price, shares, freeFloat });
  for (const universe of line.universes.keys()) successor.universes.set(universe, market.date);
  recordAction(market, line, 'conversion', { new: 1, old: 1, other: successor.id });
  retireLine(market, line);
}

function exchangeShares(market: Market, line: Line, type: 'takeover' | 'conversion', other: Line): void {
  const offered = Math.max(1, Math.round((LOT * line.price) / other.price));
  recordAction(market, line, type, { new: offered, old: LOT, other: other.id });
  other.shares += Math.round((line.shares * offered) / LOT);
  other.busyUntil = market.day + QUIET_DAYS;
}

export function delist(market: Market, line: Line): void {
  recordAction(market, line, 'delisting');
  retireLine(market, line);
}

/** Trading stops for up to five weeks. Most lines come back lower; a few small ones fail, and are worth nothing. */
export function suspend(market: Market, line: Line): void {
  const { random } = market;
  recordAction(market, line, 'suspension');
  line.suspended = true;
  line.busyUntil = Infinity;
  market.schedule(line.company, random.integer(3, 25), () => {
    if (market.valueInUsd(line) < 2e9 && random.chance(0.2)) {
      recordAction(market, line, 'delisting', { price: '0' });
      retireLine(market, line);
      return;
    }
    recordAction(market, line, 'resumption');
    line.suspended = false;
    line.price *= random.between(0.9, 1);
  });
}
