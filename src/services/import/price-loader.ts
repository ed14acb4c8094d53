import { SeriesScan } from '../../core/checks/series-scan';
import { dayNumber, earlier, type IsoDate, later } from '../../core/values/date';
import { type Cell, type RecordBatch, rowsAt, rowsWhere } from '../../formats/records';
import { DirectPrices } from '../../store/import/direct-prices';
import { dropUnchangedPrices } from '../../store/import/drop-unchanged';
import { mergeDistinctPrices } from '../../store/import/merge-prices';
import type { KindChange } from '../../store/import/revisions';
import { knownSecurities, type Mention } from '../../store/import/staged-securities';
import type { Staging } from '../../store/import/staging';
import { scanStoredPrices } from '../checks/scan-stored-prices';
import { BitSet } from './bit-set';
import type { Draft } from './draft';
import type { BatchSink } from './file-reader';
import type { QuotedCurrencies } from './quoted-currencies';

/** Gives the files' prices once more. */
type Reread = (sink: BatchSink) => Promise<void>;

interface Day {
  readonly date: IsoDate;
  /** Counts the dates in the order in which they were met. */
  readonly ordinal: number;
  readonly number: number;
  readonly outsideStore: boolean;
}

/** The rows of one id. */
interface Series {
  readonly id: string;
  readonly field: string;
  readonly file: number;
  readonly line: number;
  /** The store has no such security, and so none of its prices. */
  readonly isNew: boolean;
  readonly days: BitSet;
  readonly scan: SeriesScan;
  /** The currency codes and signs that its rows state, each with the dates between which they do. */
  readonly stated: Map<string, { first: IsoDate; last: IsoDate }>;
  rows: number;
  /** How many went straight into the table, and the earliest of those. */
  written: number;
  first: IsoDate;
}

/**
 * Prices are nearly all of an import. One dated outside the stored days, or of a new security, can correct nothing, so
 * it is written at once. Only the rest, and repeats, are staged and compared with the store.
 */
export class PriceLoader {
  /** Undefined until there is a price. */
  scans?: Map<string, SeriesScan>;
  private readonly days = new Map<IsoDate, Day>();
  private readonly series = new Map<string, Series>();
  private readonly direct: DirectPrices;
  /** The ids that have two rows for one date. */
  private readonly repeated = new Set<string>();
  private known = new Set<string>();
  private unchanged = 0;
  /** The rows that are staged, while no two of them can have one key. */
  private distinct?: { rows: number; first: IsoDate; last: IsoDate };

  constructor(
    private readonly draft: Draft,
    private readonly staging: Staging,
  ) {
    this.direct = new DirectPrices(draft.sql, staging.channel, draft.revision);
  }

  async add(batch: RecordBatch, file: number): Promise<void> {
    this.scans ??= await this.scanLastStoredDays();
    const doubtful = this.writeDirect(batch, file);
    await this.direct.send();
    await this.staging.add(rowsAt(batch, doubtful), file);
  }

  get mentions(): Mention[] {
    return [...this.series.values()].map(({ id, file, line, rows }) => ({ id, column: 'security', file, line, rows }));
  }

  /**
   * Leaves in staging only the rows that need merging. `aliases` maps ids to the securities that they stand for.
   * `isShared` says that something else will read or add to the staged prices.
   */
  async settle(
    reread: Reread,
    aliases: ReadonlyMap<string, string>,
    quoted: QuotedCurrencies,
    isShared: boolean,
  ): Promise<void> {
    const aliased = [...aliases].filter(([alias]) => this.series.has(alias)).flat();
    const inOtherUnits = [...this.series.values()]
      .filter(({ id, stated }) => [...stated].some(([mark, { first, last }]) => !quoted.agrees(id, mark, first, last)))
      .map(({ id }) => id);
    const differing = this.repeated.size > 0 ? await this.direct.dropRepeats() : [];
    await this.restage(reread, new Set([...aliased, ...inOtherUnits, ...differing]), quoted);
    if (isShared || aliased.length + inOtherUnits.length + this.repeated.size > 0) this.distinct = undefined;
    if (this.distinct || !this.staging.kinds.has('prices')) return;
    this.unchanged = await dropUnchangedPrices(this.draft.sql, [...this.repeated, ...aliased]);
  }

  /** Whether the staged rows are for `merge` to write, and not for the plan that the other kinds take. */
  get mergesItself(): boolean {
    return this.distinct !== undefined;
  }

  async merge(): Promise<void> {
    const { draft, distinct } = this;
    if (distinct) draft.record(await mergeDistinctPrices(draft.sql, draft.revision, distinct));
  }

  /** What the rows that are not left in staging come to, if the files had any prices. */
  get change(): KindChange | undefined {
    if (!this.scans) return undefined;
    const all = [...this.series.values()].filter(({ written }) => written > 0);
    const added = all.reduce((total, { written }) => total + written, 0);
    const subjects = new Map(all.map(({ id, first }) => [id, first]));
    return { kind: 'prices', added, corrected: 0, withdrawn: 0, unchanged: this.unchanged, subjects };
  }

  /**
   * Where the shortcut turns out to be wrong for a security, its rows are read again and staged: it went by another
   * id, its closes are in another unit, or a repeat differs from the row written, whose line and columns were not kept.
   */
  private async restage(reread: Reread, ids: ReadonlySet<string>, quoted: QuotedCurrencies): Promise<void> {
    if (ids.size === 0) return;
    const dates = [...this.days.keys()];
    const span = { first: dates.reduce(earlier), last: dates.reduce(later) };
    await this.direct.takeBack([...ids], span, this.staging.kinds.has('prices'));
    for (const id of ids) {
      this.series.delete(id);
      this.scanOf(id).complete = false;
    }
    await reread((batch, file) => {
      const securityAt = batch.columns.indexOf('security');
      const wanted = rowsWhere(batch, (at) => ids.has(batch.rows[at]![securityAt]!));
      return this.staging.add(quoted.convertCloses(wanted, file), file);
    });
    await this.staging.finish();
  }

  /** The hot loop of an import. Returns the positions of the rows that it left. */
  private writeDirect({ columns, rows, lines, currencies }: RecordBatch, file: number): number[] {
    const dateAt = columns.indexOf('date');
    const securityAt = columns.indexOf('security');
    const closeAt = columns.indexOf('close');
    const volumeAt = columns.indexOf('volume');
    const left: number[] = [];
    let day: Day | undefined;
    for (let index = 0; index < rows.length; index++) {
      const row: readonly Cell[] = rows[index]!;
      if (row[dateAt] !== day?.date) day = this.dayOf(row[dateAt]!);
      const { date, ordinal, number, outsideStore } = day!;
      const id = row[securityAt]!;
      const series = this.series.get(id) ?? this.startSeries(id, file, lines[index]!);
      series.rows++;
      if (currencies?.[index]) widen(series.stated, currencies[index]!, date);
      const isRepeat = !series.days.add(ordinal);
      if (isRepeat) this.repeated.add(series.id);
      if (isRepeat || !(outsideStore || series.isNew)) {
        this.countStaged(date);
        left.push(index);
        continue;
      }
      if (series.written++ === 0 || date < series.first) series.first = date;
      series.scan.add(number, Number(row[closeAt]));
      this.direct.add(date, series.field, row[closeAt]!, volumeAt < 0 ? null : row[volumeAt]);
    }
    return left;
  }

  private countStaged(date: IsoDate): void {
    const staged = (this.distinct ??= { rows: 0, first: date, last: date });
    staged.rows++;
    if (date < staged.first) staged.first = date;
    else if (date > staged.last) staged.last = date;
  }

  /** Lets the checks compare the first new closes with the last stored ones. */
  private async scanLastStoredDays(): Promise<Map<string, SeriesScan>> {
    const { sql, pricedBefore: stored } = this.draft;
    if (!stored) return new Map();
    await this.staging.channel.finish();
    this.known = new Set((await knownSecurities(sql)).map(({ security }) => security));
    const scope = new Map([...this.known].map((security) => [security, stored.last]));
    return scanStoredPrices(sql, scope, stored);
  }

  private scanOf(id: string): SeriesScan {
    const scan = this.scans!.get(id) ?? new SeriesScan();
    this.scans!.set(id, scan);
    return scan;
  }

  private dayOf(text: IsoDate): Day {
    const known = this.days.get(text);
    if (known) return known;
    const date = detached(text);
    const stored = this.draft.pricedBefore;
    const outsideStore = !stored || date < stored.first || date > stored.last;
    const day = { date, ordinal: this.days.size, number: dayNumber(date), outsideStore };
    this.days.set(date, day);
    return day;
  }

  private startSeries(text: string, file: number, line: number): Series {
    const id = detached(text);
    const series = {
      id,
      field: DirectPrices.field(id),
      file,
      line,
      isNew: !this.known.has(id),
      days: new BitSet(),
      scan: this.scanOf(id),
      stated: new Map(),
      rows: 0,
      written: 0,
      first: '',
    };
    this.series.set(id, series);
    return series;
  }
}

function widen(spans: Series['stated'], mark: string, date: IsoDate): void {
  const span = spans.get(mark);
  if (!span) spans.set(mark, { first: date, last: date });
  else if (date > span.last) span.last = date;
  else if (date < span.first) span.first = date;
}

/** A cell can be a slice of a large piece of its file, which keeping the cell would keep too. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}
