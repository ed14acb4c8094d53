import type { IsoDate } from '../../core/values/date';
import { readRecentRevisions, readRowCounts, type RevisionEntry } from '../../store/calculation/inventory';
import { type LastPublication, readLastPublication } from '../../store/calculation/versions';
import { type Database, inSnapshot } from '../../store/connection/database';
import { dataWarningCounts } from '../checks/data-warnings';
import { type Job, planCalculation } from './plan';

const REVISIONS_LISTED = 10;

export interface IndexStatus {
  readonly code: string;
  readonly firstDate: IsoDate | null;
  readonly lastDate: IsoDate | null;
  /** What the next calculation would do for it, in words. */
  readonly pending: string | null;
  readonly lacks: readonly string[];
  /** Why it stays as last published, where that is known without calculating. */
  readonly error: string | null;
  readonly warnings: readonly string[];
}

export interface Status {
  readonly revision: number;
  readonly rows: Readonly<Record<string, number>>;
  readonly universes: readonly string[];
  readonly lastPriced: IsoDate | null;
  /** The latest few, newest first. */
  readonly revisions: readonly RevisionEntry[];
  readonly dataWarnings: Readonly<Record<string, number>>;
  readonly publication: LastPublication | null;
  readonly indices: readonly IndexStatus[];
}

/** What is loaded, what is published, what is pending, and what each index lacks. */
export function readStatus(database: Database): Promise<Status> {
  return inSnapshot(database, async (sql) => {
    const { revision, inventory, families, versions, jobs, lacking, ended, stopped } = await planCalculation(sql);
    const indices = [...new Set([...families.keys(), ...versions.keys()])].sort().map((code) => {
      const job = jobs.find(({ family }) => family.definition.code === code);
      const { firstDate = null, lastDate = null, warnings = [] } = versions.get(code) ?? {};
      const pending = job ? pendingWork(job) : ended.includes(code) ? 'to be withdrawn' : null;
      const lacks = lacking.get(code) ?? [];
      return { code, firstDate, lastDate, pending, lacks, error: stopped.get(code) ?? null, warnings };
    });
    return {
      revision,
      rows: Object.fromEntries(
        (await readRowCounts(sql)).filter(({ rows }) => rows > 0).map(({ kind, rows }) => [kind, rows]),
      ),
      universes: inventory.universes,
      lastPriced: inventory.lastPriced,
      revisions: await readRecentRevisions(sql, REVISIONS_LISTED),
      dataWarnings: Object.fromEntries(
        (await dataWarningCounts(sql, { revision })).map(({ code, count }) => [code, count]),
      ),
      publication: (await readLastPublication(sql)) ?? null,
      indices,
    };
  });
}

function pendingWork({ version, standsTo, target }: Job): string {
  if (!version) return `first calculation, to ${target}`;
  if (standsTo === undefined) return 'recalculation in full, for a new definition or engine';
  if (standsTo < (version.firstDate ?? '')) return 'recalculation in full, for corrected data';
  if (standsTo < version.calculatedTo) return `recalculation of the days after ${standsTo}`;
  return target > standsTo ? `new days, to ${target}` : 'a change to its next open';
}
