import type { Finding } from '../../core/checks/finding';
import { rateMove } from '../../core/checks/rate-move';
import { SeriesScan } from '../../core/checks/series-scan';
import { staleRates } from '../../core/checks/stale-rate';
import { type Currency, HEADLINE_CURRENCIES, majorUnit } from '../../core/values/currency';
import { dayNumber } from '../../core/values/date';
import { ratesSince, securityCurrencies } from '../../store/checks/rate-queries';
import type { Recheck } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import { BEGINNING } from '../../store/import/revisions';
import { horizonMovedFrom, reachBefore, type Revised, unionOf } from './revised';

export async function checkRates(revised: Revised): Promise<Recheck> {
  const { sql, revision, changed, priced } = revised;
  const used = await currenciesInUse(sql, revision);
  const usedBefore = changed.has('securities') ? await currenciesInUse(sql, revision - 1) : used;
  const since = horizonMovedFrom(revised);
  const scope = unionOf([
    changed.get('fx'),
    since ? [...used].map((currency) => [currency, since]) : [],
    [...used, ...usedBefore].filter((code) => used.has(code) !== usedBefore.has(code)).map((code) => [code, BEGINNING]),
  ]);
  const lastDay = priced ? dayNumber(priced.last) : -Infinity;
  const findings: Finding[] = [];
  for (const [currency, date] of scope) {
    const scan = new SeriesScan();
    const points = await ratesSince(sql, currency, reachBefore(date));
    points.forEach((point, at) => {
      scan.add(point.day, point.value);
      const finding = rateMove(currency, points[at - 1], point);
      if (finding) findings.push(finding);
    });
    if (used.has(currency)) findings.push(...staleRates(currency, scan, lastDay));
  }
  return { codes: ['RATE_INVERTED', 'RATE_JUMP', 'STALE_RATE'], scope, findings };
}

/** A vendor's file also holds currencies that have ceased. Only those that levels rest on can be stale. */
async function currenciesInUse(sql: Sql, revision: number): Promise<Set<Currency>> {
  return new Set([...HEADLINE_CURRENCIES, ...(await securityCurrencies(sql, revision)).map(majorUnit)]);
}
