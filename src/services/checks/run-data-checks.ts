import { replaceWarnings } from '../../store/checks/warnings';
import { pricedSpan } from '../../store/import/direct-prices';
import type { KindChange } from '../../store/import/revisions';
import { checkEventDates, checkShutDays } from './check-dates';
import { checkFileFindings, type FileEvidence } from './check-file-findings';
import { checkMemberships } from './check-memberships';
import { checkPrices, type PassingScans } from './check-prices';
import { checkRates } from './check-rates';
import { checkReferenceData } from './check-reference-data';
import { checkShares } from './check-shares';
import type { Revised } from './revised';

/**
 * Checks again whatever a revision can have changed, so that the warnings standing are those of the data as a whole.
 * Returns how many earlier ones no longer stand.
 */
export async function runDataChecks(
  { sql, revision, pricedBefore }: Pick<Revised, 'sql' | 'revision' | 'pricedBefore'>,
  evidence: FileEvidence,
  changes: readonly KindChange[],
  passing?: PassingScans,
): Promise<number> {
  const revised: Revised = {
    sql,
    revision,
    changed: new Map(changes.map(({ kind, subjects }) => [kind, subjects])),
    pricedBefore,
    priced: await pricedSpan(sql, revision),
  };
  const rechecks = [
    ...(await checkPrices(revised, passing)),
    await checkRates(revised),
    ...(await checkEventDates(revised)),
    ...(await checkShutDays(revised)),
    ...(await checkShares(revised)),
    ...(await checkMemberships(revised)),
    ...(await checkFileFindings(revised, evidence)),
    ...(await checkReferenceData(revised)),
  ];
  let warningsCleared = 0;
  for (const recheck of rechecks) warningsCleared += await replaceWarnings(sql, revision, recheck);
  return warningsCleared;
}
