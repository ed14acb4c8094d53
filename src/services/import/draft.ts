import { basename } from 'node:path';
import { UserError } from '../../core/errors';
import { KIND_NAMES } from '../../core/facts/kinds';
import { describeSheet, type Problem } from '../../formats/records';
import type { Database, Transaction } from '../../store/connection/database';
import { asWriter } from '../../store/connection/writer';
import { applyPending } from '../../store/import/apply-pending';
import { type DateSpan, pricedSpan } from '../../store/import/direct-prices';
import type { FactTable } from '../../store/import/fact-table';
import {
  beginRevision,
  type ChangeKind,
  type KindChange,
  recordRevision,
  type RevisionHeader,
} from '../../store/import/revisions';
import { anyNewTo, type FileFinding } from '../checks/check-file-findings';
import type { PassingScans } from '../checks/check-prices';
import { type DataWarning, dataWarnings, describeWarnings } from '../checks/data-warnings';
import { unionOf } from '../checks/revised';
import { runDataChecks } from '../checks/run-data-checks';
import { checkIntegrity } from './check-integrity';
import { placeWarnings } from './place-warnings';
import { ProblemLog } from './problem-log';
import { refuseFarFuture } from './refuse-far-future';
import type { ChangeListener, ChangeSummary, DraftView, ImportOptions } from './types';

const KIND_ORDER: readonly ChangeKind[] = [...KIND_NAMES, 'definitions'];
const MAX_IDS_LISTED = 20;

/** A revision in the making. Imports, withdrawals and reverts all end here, and so pass the same checks. */
export class Draft implements DraftView {
  readonly problems = new ProblemLog();
  /** The paths of the data files read. A row's origin is a position in this list, but see `originOf`. */
  readonly paths: string[] = [];
  /** The tables whose pending rows have been written. */
  readonly applied: FactTable[] = [];
  /** Saves the data checks from reading the new prices back. */
  scans?: PassingScans;
  /** What the files showed, by `raise`. */
  readonly raised: FileFinding[] = [];
  /** In a revert, the securities whose raised findings it took back or restored. */
  reverted?: readonly string[];
  /** Whether it changes the record of warnings, and so is a revision even if it changes no fact. */
  amendsWarnings = false;
  private readonly sheets: string[] = [];
  private readonly changes = new Map<ChangeKind, KindChange>();

  constructor(
    readonly sql: Transaction,
    readonly revision: number,
    /** Read before anything is written, while it is quick to find. */
    readonly pricedBefore: DateSpan | undefined,
    readonly listener: ChangeListener,
    /** Stands for the file in a problem about a row that came from none. */
    private readonly label: string,
  ) {}

  /** A workbook's several sheets are numbered from -1 down, so that the files keep their positions. */
  originOf(file: number, sheet: string | undefined): number {
    if (sheet === undefined) return file;
    const name = describeSheet(this.paths[file]!, sheet);
    return -(this.sheets.indexOf(name) + 1 || this.sheets.push(name));
  }

  placeOf(origin?: { file: number | null; line: number | null }): Pick<Problem, 'file' | 'line'> {
    const at = origin?.file ?? undefined;
    const file = at === undefined ? undefined : at < 0 ? this.sheets[-at - 1] : this.paths[at];
    return { file: file ?? this.label, line: origin?.line ?? undefined };
  }

  /**
   * Keeps a warning that a file shows and its stored rows do not. It is about the prices that this revision writes for
   * the subject, which must be a security's own id, and stands until they are gone. Date it on the first of them.
   * `file` and `line` give its place, so leave them out of the message.
   */
  raise(finding: FileFinding): void {
    this.raised.push({ ...finding, file: finding.file && basename(finding.file) });
  }

  async apply(table: FactTable): Promise<void> {
    this.record(await applyPending(this.sql, table, this.revision));
    this.applied.push(table);
  }

  record(change: KindChange): void {
    const before = this.changes.get(change.kind);
    this.changes.set(change.kind, before ? combine(before, change) : change);
  }

  get kinds(): KindChange[] {
    return KIND_ORDER.flatMap((kind) => this.changes.get(kind) ?? []);
  }
}

/** Makes one revision, whole or not at all. */
export function revise(
  database: Database,
  { label, options, listener }: { label: string; options: ImportOptions; listener: ChangeListener },
  work: (draft: Draft) => Promise<RevisionHeader>,
): Promise<ChangeSummary> {
  const write = async (sql: Transaction): Promise<ChangeSummary> => {
    const revision = await beginRevision(sql);
    const draft = new Draft(sql, revision, await pricedSpan(sql, revision - 1), listener, label);
    const header = await work(draft);
    await checkIntegrity(draft);
    const { files } = header;
    if (header.action === 'import') await refuseFarFuture(draft, files, options);
    draft.problems.refuseIfAny();
    if (files.some(({ kinds }) => kinds.includes('definitions'))) {
      // It brings the YAML reader, which is slow to load.
      await (await import('./check-definition-names.js')).checkDefinitionNames(draft, options);
    }
    const kinds = draft.kinds.map(({ kind, added, corrected, withdrawn, unchanged }) => {
      return { kind, added, corrected, withdrawn, unchanged };
    });
    const changes = draft.kinds.filter(({ subjects }) => subjects.size > 0);
    const { raised, reverted } = draft;
    if (changes.length === 0 && !draft.amendsWarnings && !(await anyNewTo(sql, revision, raised))) {
      return { files, kinds, warnings: [], warningsCleared: 0 };
    }
    await recordRevision(sql, revision, header, changes);
    const evidence = { raised, reverted, prices: kinds.find(({ kind }) => kind === 'prices') };
    const warningsCleared = await runDataChecks(draft, evidence, changes, draft.scans);
    await placeWarnings(draft, files, options);
    const warnings = await dataWarnings(sql, { revision, raisedAfter: revision - 1 });
    if (options.strict && warnings.length > 0) throw strictRefusal(warnings);
    return { revision, files, kinds, warnings, warningsCleared };
  };
  return asWriter(database, write, () => listener.waiting?.());
}

function strictRefusal(warnings: readonly DataWarning[]): UserError {
  const ids = warnings.map(({ id }) => id);
  const acceptance =
    ids.length <= MAX_IDS_LISTED
      ? `run \`groundrules warnings accept ${ids.join(' ')} --note "why"\` and try again`
      : 'leave out --strict, and accept the warnings with `groundrules warnings accept`';
  const lines = [
    'Nothing was changed, because --strict was given and the data checks found this:',
    ...describeWarnings(warnings).map((line) => `  ${line}`),
    `Mend the data. If it is right, ${acceptance}.`,
  ];
  return new UserError('DATA_WARNINGS', lines.join('\n'));
}

function combine(a: KindChange, b: KindChange): KindChange {
  return {
    kind: a.kind,
    added: a.added + b.added,
    corrected: a.corrected + b.corrected,
    withdrawn: a.withdrawn + b.withdrawn,
    unchanged: a.unchanged + b.unchanged,
    subjects: unionOf([a.subjects, b.subjects]),
  };
}
