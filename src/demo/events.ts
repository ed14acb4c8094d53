import { adjust, consolidate, issueRights, issueScrip, rename, repayCapital, spinOff, split } from './capital-changes';
import { floatCompany } from './companies';
import { bidFor, convert, delist, suspend } from './departures';
import type { Line } from './listing';
import { DAYS_A_YEAR, type Market } from './market';

interface CorporateEvent {
  /** How often it happens in a year, for each line quoted. */
  readonly rate: number;
  readonly happen: (market: Market, line: Line) => void;
  readonly suits?: (line: Line) => boolean;
}

const CANDIDATES_TRIED = 40;

/** The part of the shortfall in quoted lines that new issues make up each day. */
const REFILL_RATE = 0.08;

const isOnlyLine = (line: Line): boolean => line.company.lines.length === 1;
const relativePrice = (line: Line): number => line.price / line.company.country.usualPrice;

const EVENTS: readonly CorporateEvent[] = [
  { rate: 0.018, happen: split, suits: (line) => relativePrice(line) > 2 },
  { rate: 0.005, happen: consolidate, suits: (line) => relativePrice(line) < 0.25 },
  { rate: 0.005, happen: issueScrip },
  { rate: 0.012, happen: issueRights },
  { rate: 0.005, happen: repayCapital },
  { rate: 0.003, happen: adjust },
  { rate: 0.007, happen: spinOff, suits: isOnlyLine },
  { rate: 0.01, happen: rename },
  { rate: 0.026, happen: bidFor, suits: isOnlyLine },
  { rate: 0.002, happen: convert, suits: isOnlyLine },
  { rate: 0.003, happen: convert, suits: (line) => !isOnlyLine(line) },
  { rate: 0.004, happen: delist, suits: isOnlyLine },
  { rate: 0.004, happen: suspend, suits: isOnlyLine },
  { rate: 0.004, happen: suspend, suits: (line) => isOnlyLine(line) && line.company.onAim },
];

/** Starts the day's corporate events, and floats companies in place of those that have gone. */
export function startEvents(market: Market): void {
  const { random, options } = market;
  const lineYears = (market.lines.length / DAYS_A_YEAR) * (options.eventRate ?? 1);
  for (const event of EVENTS) {
    for (let left = random.count(event.rate * lineYears); left > 0; left--) {
      const line = findCandidate(market, event);
      if (line) event.happen(market, line);
    }
  }
  const shortfall = options.securities - market.lines.length;
  for (let left = random.count(shortfall * REFILL_RATE); left > 0; left--) floatCompany(market);
}

function findCandidate(market: Market, { suits }: CorporateEvent): Line | undefined {
  for (let tries = 0; tries < CANDIDATES_TRIED && market.lines.length > 0; tries++) {
    const line = market.random.pick(market.lines);
    const idle = line.company.lines.every((each) => market.day >= each.busyUntil);
    if (idle && market.isOpen(line.company.country) && (suits?.(line) ?? true)) return line;
  }
  return undefined;
}
