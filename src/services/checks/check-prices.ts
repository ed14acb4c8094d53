import { incompleteLastDay } from '../../core/checks/last-day';
import { priceJump } from '../../core/checks/price-jump';
import { SeriesScan } from '../../core/checks/series-scan';
import { stalePrices } from '../../core/checks/stale-price';
import { dayNumber } from '../../core/values/date';
import { foreignDividendsSince } from '../../store/checks/dividend-queries';
import { priceCountsSince } from '../../store/checks/price-queries';
import { securitiesOfSeveralCurrencies, securityRecords } from '../../store/checks/security-queries';
import type { Recheck, Scope } from '../../store/checks/warnings';
import { knownSecurities } from '../../store/import/staged-securities';
import { checkBreaks } from './check-breaks';
import { checkDividendPairs, checkDividends } from './check-dividends';
import { checkEvents } from './check-events';
import { earliestOf, horizonMovedFrom, reachBefore, type Revised, unionOf } from './revised';
import { scanStoredPrices } from './scan-stored-prices';
import { unlessExcused } from './unless-excused';

/** Scans made while an import was read. They begin with the last stored days, and hold for every date after them. */
export type PassingScans = ReadonlyMap<string, SeriesScan>;

/** Every check that reads prices. */
export async function checkPrices(revised: Revised, passing?: PassingScans): Promise<Recheck[]> {
  const { paying, scope } = await scopesOf(revised);
  const events = await checkEvents(revised, scope);
  if (scope.size === 0) return [events];
  const scans = await scansOf(revised, scope, passing);
  return [
    await checkSeries(revised, scope, scans),
    events,
    await checkDividends(revised, scope, scans),
    ...(paying.size > 0 ? [await checkDividendPairs(revised, paying)] : []),
    ...(revised.changed.has('prices') ? [await checkLastDay(revised)] : []),
  ];
}

/** The securities whose prices, or whatever explains them, have changed, and those whose dividends' values have. */
async function scopesOf(revised: Revised): Promise<{ scope: Scope; paying: Scope }> {
  const { sql, revision, changed } = revised;
  const paying = [changed.get('dividends')];
  const described = changed.get('securities');
  if (described) {
    const redenominated = new Set(await securitiesOfSeveralCurrencies(sql, revision));
    paying.push(new Map([...described].filter(([security]) => redenominated.has(security))));
  }
  const rates = changed.get('fx');
  if (rates) paying.push(await foreignDividendsSince(sql, earliestOf(rates)));
  const scopes = (['prices', 'actions', 'universes'] as const).map((kind) => changed.get(kind));
  const since = horizonMovedFrom(revised);
  if (since) scopes.push(new Map((await knownSecurities(sql)).map(({ security }) => [security, since])));
  return { scope: unionOf([...scopes, ...paying]), paying: unionOf(paying) };
}

async function scansOf(
  { sql, pricedBefore, priced }: Revised,
  scope: Scope,
  passing?: PassingScans,
): Promise<PassingScans> {
  if (!priced) return new Map();
  const scans = new Map<string, SeriesScan>();
  const unseen = new Map<string, string>();
  for (const [security, date] of scope) {
    const scan = passing && (passing.get(security) ?? new SeriesScan());
    if (scan?.complete && date > (pricedBefore?.last ?? '')) scans.set(security, scan);
    else unseen.set(security, date);
  }
  return new Map([...scans, ...(await scanStoredPrices(sql, unseen, priced))]);
}

async function checkSeries(revised: Revised, scope: Scope, scans: PassingScans): Promise<Recheck> {
  const { sql, priced } = revised;
  const lastDay = priced ? dayNumber(priced.last) : -Infinity;
  const marked = [...scans].filter(
    ([, scan]) => scan.jumps.length + scan.unchanged.length + scan.gapsUntil(lastDay).length > 0,
  );
  const records = await securityRecords(
    sql,
    marked.map(([security]) => security),
  );
  const findings = await unlessExcused(sql, records.values(), (record) => {
    const scan = scans.get(record.security)!;
    return [...scan.jumps.flatMap((step) => priceJump(record, step) ?? []), ...stalePrices(record, scan, lastDay)];
  });
  findings.push(...(await checkBreaks(revised, scope, scans)));
  return { codes: ['PRICE_UNIT_JUMP', 'PRICE_JUMP', 'STALE_PRICE', 'ID_REUSED'], scope, findings };
}

async function checkLastDay({ sql, priced }: Revised): Promise<Recheck> {
  const finding = priced && incompleteLastDay(await priceCountsSince(sql, reachBefore(priced.last)));
  return { codes: ['LAST_DAY_INCOMPLETE'], findings: finding ? [finding] : [] };
}
