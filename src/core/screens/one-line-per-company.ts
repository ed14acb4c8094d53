import { groupBy } from '../values/order';
import { money } from '../values/wording';
import { largestFirst } from '../weighting/weighting';
import type { Candidate, Finding, Screening } from './screen';
import { averageTradedValue } from './traded-value';

/** FTSE Green Revenues Index Series, rule 4.3.1: of a company's eligible lines, all but the most traded fail. */
export function oneLinePerCompany(eligible: readonly Candidate[], screening: Screening): Map<string, Finding> {
  const rule = screening.rules.screens?.tradedValue;
  const findings = new Map<string, Finding>();
  if (!rule?.oneLinePerCompany) return findings;
  for (const lines of groupBy(eligible, ({ company }) => company).values()) {
    if (lines.length < 2) continue;
    const traded = lines.map(({ line }) => ({ key: line.id, value: averageTradedValue(line, rule, screening) }));
    const [best, ...rest] = traded.sort(largestFirst);
    for (const { key, value } of rest) {
      const text = `it traded ${money(value, 'USD')} a day; only its company's most traded line, ${best?.key}, is taken`;
      findings.set(key, { passed: false, rule: 'oneLinePerCompany', text });
    }
  }
  return findings;
}
