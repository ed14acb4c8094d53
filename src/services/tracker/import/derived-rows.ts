import type { Kind } from '../../../core/facts/kinds';
import type { IsoDate } from '../../../core/values/date';
import { decimal, type DecimalText } from '../../../core/values/decimal';
import type { Problem } from '../../../formats/records';
import type { AmendmentRow, DividendRow } from '../../../formats/tracker/sections';
import { factTable, type Origin } from '../../../store/import/fact-table';
import type { Staging } from '../../../store/import/staging';
import { type Fact, unstage } from '../../../store/tracker/draft-facts';
import type { Draft } from '../../import/draft';

/** One file's rows about one security. */
export interface LineDay {
  readonly file: number;
  readonly date: IsoDate;
  readonly security: string;
  /** The currency of its prices in the store, from that day's open. */
  readonly currency: string;
  readonly amendments: readonly AmendmentRow[];
  readonly dividends: readonly DividendRow[];
}

export function originOf({ file }: Pick<LineDay, 'file'>, { line }: { readonly line?: number }): Origin {
  return { file, line: line ?? 0 };
}

/** Whether a figure of ours is one of theirs, as far as their places show. */
export function roundsTo(ours: DecimalText | undefined, theirs: DecimalText, places: number): boolean {
  return (
    ours !== undefined &&
    decimal(ours)
      .minus(theirs)
      .abs()
      .lte(`5e-${places + 1}`)
  );
}

type Remark = Pick<Problem, 'cause' | 'remedy' | 'column'>;

/** The ordinary rows that tracker files come to, each with the row that it came from. */
export class DerivedRows {
  /** The kinds of row that each file has given. */
  readonly kindsOfFile = new Map<number, Set<Kind>>();
  private readonly rows = new Map<Kind, Map<Fact, Origin>>();
  private readonly topics = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly staging: Staging,
  ) {}

  /** The fact can still be changed until it is staged. */
  add(kind: Kind, fact: Fact, origin: Origin): void {
    this.rows.set(kind, (this.rows.get(kind) ?? new Map<Fact, Origin>()).set(fact, origin));
    this.kindsOfFile.set(origin.file, (this.kindsOfFile.get(origin.file) ?? new Set<Kind>()).add(kind));
  }

  error(origin: Origin, remark: Remark): void {
    this.draft.problems.add({ ...this.draft.placeOf(origin), ...remark });
  }

  /** With a topic, it is given once in an import. */
  warning(origin: Origin, remark: Remark, topic?: string): void {
    if (this.isNew(topic)) this.draft.listener.warning?.({ ...this.draft.placeOf(origin), ...remark });
  }

  note(origin: Origin, remark: Remark, topic?: string): void {
    if (this.isNew(topic)) this.draft.listener.note?.({ ...this.draft.placeOf(origin), ...remark });
  }

  async stage(): Promise<void> {
    // Ending a membership that another file of this import starts is no conflict with that file.
    const memberships = [...(this.rows.get('universes')?.keys() ?? [])];
    await unstage(this.draft.sql, this.staging, factTable('universes'), memberships);
    for (const [kind, facts] of this.rows) {
      const { columns } = factTable(kind);
      for (const [fact, { file, line }] of facts)
        await this.staging.add(
          { kind, columns, rows: [columns.map((name) => fact[name] ?? null)], lines: [line] },
          file,
        );
    }
    this.rows.clear();
    await this.staging.finish();
  }

  private isNew(topic?: string): boolean {
    return topic === undefined || this.topics.size < this.topics.add(topic).size;
  }
}
