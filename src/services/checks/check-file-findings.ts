import { FILE_CODES, type Finding } from '../../core/checks/finding';
import { groupBy } from '../../core/values/order';
import { addFileFindings, closeFileFindings, traceFileFindings } from '../../store/checks/file-findings';
import { type Recheck, selectWarnings } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import { BEGINNING, type KindChange } from '../../store/import/revisions';
import type { Revised } from './revised';

export interface FileFinding extends Finding {
  readonly code: (typeof FILE_CODES)[number];
}

/** What is known of a revision besides its rows. */
export interface FileEvidence {
  readonly raised: readonly FileFinding[];
  /** In a revert, the securities whose findings it took back or restored. */
  readonly reverted?: readonly string[];
  readonly prices?: Pick<KindChange, 'unchanged'>;
}

/** Whether any of these is about a security that has no such warning yet. */
export async function anyNewTo(sql: Sql, revision: number, raised: readonly FileFinding[]): Promise<boolean> {
  if (raised.length === 0) return false;
  const standing = await standingWarnings(sql, revision);
  return raised.some(({ subject }) => !standing.has(subject));
}

/**
 * A security has one such warning, for as long as any of the prices that raised it stands. Each evening's download
 * raises it again in other words, so the first wording is kept, and with it any acceptance.
 */
export async function checkFileFindings(revised: Revised, evidence: FileEvidence): Promise<Recheck[]> {
  const { sql, revision, changed, pricedBefore } = revised;
  const { raised, reverted } = evidence;
  const repriced = changed.get('prices') ?? new Map<string, string>();
  const standing = await standingWarnings(sql, revision);
  const found = new Map<string, Finding>(raised.toReversed().map((finding) => [finding.subject, finding]));
  const worthKeeping = [...found.values()].filter(({ subject }) => repriced.has(subject) || !standing.has(subject));
  if (worthKeeping.length > 0) {
    const marked = worthKeeping.map((finding) => ({ ...finding, isWritten: repriced.has(finding.subject) }));
    await addFileFindings(sql, revision, marked);
  }
  // New days leave the earlier prices as they were.
  const rewritten = [...repriced].filter(([, date]) => reverted || date <= (pricedBefore?.last ?? ''));
  const doubted = [...(reverted ?? []), ...rewritten.map(([security]) => security)].filter(
    (security) => !found.has(security),
  );
  const remaining = doubted.length > 0 ? await remainingOf(revised, doubted, evidence) : [];
  const scope = new Map([...found.keys(), ...doubted].map((security) => [security, BEGINNING]));
  const findings = [...found.values(), ...remaining].map((finding) => standing.get(finding.subject) ?? finding);
  return scope.size > 0 ? [{ codes: FILE_CODES, scope, findings }] : [];
}

/**
 * An adjusted history ends on traded prices, so a file that replaces it leaves its last rows unchanged. Those are not
 * written again, and are told from rows that the file lacks only by how many the import found unchanged.
 */
async function remainingOf(
  { sql, revision }: Revised,
  securities: readonly string[],
  { reverted, prices }: FileEvidence,
): Promise<Finding[]> {
  const traced = groupBy(await traceFileFindings(sql, revision, securities), ({ subject }) => subject);
  const left = (security: string): number => traced.get(security)!.reduce((rows, { standing }) => rows + standing, 0);
  const corrected = [...traced.keys()].filter((security) => traced.get(security)!.some(({ replaced }) => replaced > 0));
  const repeated = corrected.reduce((rows, security) => rows + left(security), 0) <= (prices?.unchanged ?? 0);
  const replaced = repeated && !reverted ? corrected : [];
  if (replaced.length > 0) await closeFileFindings(sql, revision, replaced);
  return [...traced].flatMap(([security, [first]]) =>
    left(security) > 0 && !replaced.includes(security) ? first! : [],
  );
}

async function standingWarnings(sql: Sql, revision: number): Promise<Map<string, Finding>> {
  const warnings = await selectWarnings(sql, { revision, codes: FILE_CODES });
  return new Map(warnings.map((warning) => [warning.subject, warning]));
}
