import type { Holder, Line } from './listing';
import { DAYS_A_YEAR, type Market } from './market';
import { fractionText } from './rows';

/** Each holder that an AIM line may have, with its chance and the range of its stake. Together they stay under 100%. */
const HOLDERS = [
  { name: 'The directors', kind: 'director', chance: 1, low: 0.02, high: 0.34 },
  { name: 'The founding family', kind: 'private', chance: 0.6, low: 0.05, high: 0.15 },
  { name: 'Employee share trust', kind: 'employee_plan', chance: 0.4, low: 0.01, high: 0.04 },
  { name: 'Former parent company', kind: 'public_company', chance: 0.25, low: 0.15, high: 0.28 },
  { name: 'Pension funds', kind: 'portfolio', chance: 0.7, low: 0.03, high: 0.08 },
] as const;

const LOCKED_IN = 0.1;

/** From this size a private holding is not part of the free float. */
const RESTRICTED_PRIVATE_STAKE = 0.1;

/** Gives a new line its first share count and holders, and revises them about three times in two years. */
export function startOwnership(market: Market, line: Line): void {
  const { random } = market;
  if (line.company.onAim && line.shareClass === 'ordinary' && random.chance(0.8)) findHolders(market, line);
  market.recounted.add(line);
  market.repeat(line.company, random.pick([1, 2]), () => {
    if (!line.company.lines.includes(line) || line.suspended) return;
    line.shares = Math.round(line.shares * (1 + 0.012 * random.bell()));
    if (line.holders.length > 0) reviseHolders(market, line);
    else if (random.chance(0.6)) line.freeFloat = random.drift(line.freeFloat, 0.03, 0.08, 1);
    market.recounted.add(line);
  });
}

export function writeShareCounts({ recounted, rows, date }: Market): void {
  for (const line of recounted) {
    rows.add('shares', {
      date,
      security: line.id,
      shares: line.shares,
      free_float: fractionText(line.freeFloat),
      foreign_limit: line.foreignLimit,
    });
  }
  recounted.clear();
}

function findHolders(market: Market, line: Line): void {
  const { random } = market;
  for (const { name, kind, chance, low, high } of HOLDERS) {
    if (random.chance(chance)) setStake(market, line, { name, kind, share: 0 }, random.between(low, high));
  }
  if (market.day === 0) return;
  const sellers: Holder = { name: 'Holders from before the flotation', kind: 'lock_in', share: 0 };
  setStake(market, line, sellers, LOCKED_IN);
  market.schedule(line.company, DAYS_A_YEAR / 2, () => setStake(market, line, sellers, 0));
}

function reviseHolders(market: Market, line: Line): void {
  for (const holder of line.holders) {
    const range = HOLDERS.find(({ kind }) => kind === holder.kind);
    if (!range) continue;
    setStake(market, line, holder, market.random.drift(holder.share, range.high / 5, range.low, range.high));
  }
}

function setStake(market: Market, line: Line, holder: Holder, share: number): void {
  if (!line.holders.includes(holder)) line.holders.push(holder);
  holder.share = Number(fractionText(share));
  const { name, kind } = holder;
  market.rows.add('holders', { date: market.date, security: line.id, holder: name, kind, share: holder.share });
  line.freeFloat = line.holders.filter(isRestricted).reduce((free, each) => free - each.share, 1);
}

function isRestricted({ kind, share }: Holder): boolean {
  return kind === 'private' ? share >= RESTRICTED_PRIVATE_STAKE : kind !== 'portfolio';
}
