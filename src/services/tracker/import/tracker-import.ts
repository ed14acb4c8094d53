import type { Definition } from '../../../core/definition/definition';
import type { Kind } from '../../../core/facts/kinds';
import { earlier, type IsoDate } from '../../../core/values/date';
import { compareText, groupBy } from '../../../core/values/order';
import { listOf } from '../../../core/values/wording';
import type { TrackerFile } from '../../../formats/tracker/sections';
import { factTable } from '../../../store/import/fact-table';
import type { RevisionFile } from '../../../store/import/revisions';
import type { Staging } from '../../../store/import/staging';
import { closesBefore, draftFacts, type Fact } from '../../../store/tracker/draft-facts';
import type { Draft } from '../../import/draft';
import { importedDefinitions } from '../../import/import-definitions';
import type { ImportOptions } from '../../import/types';
import { checkGivenHoldings, checkTerms } from './check-followers';
import { deriveDividends } from './derive-dividends';
import { deriveFactor } from './derive-factor';
import { deriveMembership } from './derive-membership';
import { derivePrices } from './derive-prices';
import { SecurityDeriver } from './derive-securities';
import { deriveShares } from './derive-shares';
import { DerivedRows, type LineDay, originOf } from './derived-rows';

interface Taken {
  readonly tracker: TrackerFile;
  readonly file: number;
}

/**
 * The tracker files of one import. They say what changed, so they are read in date order, on top of the store and the
 * import's other files, and come to ordinary rows that pass the same checks as any others.
 */
export class TrackerImport {
  private readonly taken: Taken[] = [];
  private readonly derived: DerivedRows;
  private readonly universe?: string;
  private days: LineDay[] = [];
  private definitions: readonly Definition[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly staging: Staging,
    private readonly options: Pick<ImportOptions, 'universe' | 'set'>,
  ) {
    this.universe = options.universe ?? options.set?.universe;
    this.derived = new DerivedRows(draft, staging);
  }

  get hasFiles(): boolean {
    return this.taken.length > 0;
  }

  /** Takes the file that is being read. */
  take(tracker: TrackerFile): void {
    this.taken.push({ tracker, file: this.draft.paths.length - 1 });
  }

  /** Comes before the securities are written. */
  async stageSecurities(): Promise<void> {
    if (this.taken.length === 0) {
      const cause = '--universe has no effect, since no file is a tracker file.';
      return this.options.universe === undefined
        ? undefined
        : this.draft.listener.warning?.({ ...this.draft.placeOf(), cause });
    }
    const files = this.withoutCopies();
    this.definitions = await importedDefinitions(this.draft);
    const codes = files.flatMap(({ tracker }) => codesOf(tracker));
    const asked = { universe: this.universe, index: this.options.set?.index, codes };
    if (!checkGivenHoldings(this.definitions, asked, originOf(files[0]!, { line: 1 }), this.derived))
      this.checkUniverse(files);
    // With rows left out, what is carried forward would be wrong.
    this.draft.problems.refuseIfAny();
    const securities = new SecurityDeriver(await this.facts('securities'), this.derived);
    this.days = files.flatMap(({ tracker, file }) => securities.linesOf(tracker, file));
    await this.derived.stage();
  }

  /** Comes once the other files' rows are staged under their securities' own ids. */
  async stageTheRest(): Promise<void> {
    const { days, derived, universe } = this;
    if (days.length === 0) return;
    const securities = [...new Set(days.map(({ security }) => security))];
    const bySecurity = async (kind: Kind, from?: IsoDate): Promise<Map<string | undefined, Fact[]>> =>
      groupBy(await this.facts(kind, { securities, from }), ({ security }) => security);
    const exDates = days.flatMap(({ date, dividends }) => [date, ...dividends.flatMap(({ exDate }) => exDate ?? [])]);
    const dividends = await bySecurity('dividends', exDates.reduce(earlier));
    const [shares, spans] = [await bySecurity('shares'), await bySecurity('universes')];
    const actions = groupBy(
      (await this.facts('actions')).flatMap((fact) => [fact.security, fact.other].map((id) => ({ id, fact }))),
      ({ id }) => id,
    );
    const amended = days.filter(({ amendments }) => amendments.length > 0);
    const closes = await closesBefore(this.draft.sql, this.staging, amended);
    for (const [id, facts] of spans)
      spans.set(
        id,
        facts.filter((fact) => fact.universe === universe),
      );

    for (const [at, day] of amended.entries()) {
      const { security, date } = day;
      const named = actions.get(security)?.map(({ fact }) => fact) ?? [];
      const own = named.filter((fact) => fact.ex_date === date);
      derivePrices(day, { previousClose: closes[at], actions: own }, derived);
      checkTerms(this.definitions, day, own, derived);
      deriveShares(day, listIn(shares, security), named, derived);
      deriveFactor(day, universe, derived);
      if (universe !== undefined) deriveMembership(day, universe, listIn(spans, security), derived);
    }
    for (const day of days) deriveDividends(day, listIn(dividends, day.security), derived);
    await derived.stage();
  }

  /** The records of the import's data files, with what each tracker file gave. */
  describe(records: readonly RevisionFile[]): RevisionFile[] {
    const trackers = new Map(this.taken.map(({ file, tracker }) => [file, tracker]));
    return records.map((record, file) => {
      const tracker = trackers.get(file);
      if (!tracker) return record;
      const kinds = [...(this.derived.kindsOfFile.get(file) ?? [])];
      return { ...record, kinds, rows: tracker.amendments.length + tracker.dividends.length };
    });
  }

  private facts(kind: Kind, only?: Parameters<typeof draftFacts>[3]): Promise<Fact[]> {
    return draftFacts(this.draft.sql, this.staging, factTable(kind), only);
  }

  /** In date order. Of two different files for one index and day, no order of files may decide which is right. */
  private withoutCopies(): Taken[] {
    const content = ({ tracker }: Taken): string =>
      JSON.stringify(tracker, (key, value: unknown) => (key === 'line' ? undefined : value));
    const days = groupBy(this.taken, ({ tracker }) => `${tracker.date} ${codesOf(tracker).join()}`);
    return [...days]
      .sort(([a], [b]) => compareText(a, b))
      .map(([, [first, ...copies]]) => {
        for (const copy of copies.filter((each) => content(each) !== content(first as Taken))) {
          const cause = `${this.draft.paths[(first as Taken).file]} is for the same index and day, and differs.`;
          this.draft.problems.add({
            file: this.draft.paths[copy.file] as string,
            cause,
            remedy: 'Keep the right one.',
          });
        }
        return first as Taken;
      });
  }

  private checkUniverse(files: readonly Taken[]): void {
    const moves = files.flatMap((taken) => {
      const row = taken.tracker.amendments.find(({ code }) => code === 'CA' || code === 'CD');
      return row ? { origin: originOf(taken, row), codes: codesOf(taken.tracker) } : [];
    });
    if (!moves[0]) return;
    const codes = [...new Set(moves.flatMap((move) => move.codes))];
    if (!this.universe) {
      const cause = 'The file adds or deletes constituents.';
      this.derived.error(moves[0].origin, { cause, remedy: 'Name the universe that they change with --universe.' });
    } else if (codes.length > 1) {
      const cause = `The files add or delete constituents of ${listOf(codes, 'and')}, but --universe names one universe.`;
      this.derived.error(moves[0].origin, { cause, remedy: "Import each index's files on their own." });
    }
  }
}

function codesOf({ indices }: TrackerFile): string[] {
  return indices.map(({ code }) => code);
}

function listIn(lists: Map<string | undefined, Fact[]>, security: string): Fact[] {
  return lists.get(security) ?? (lists.set(security, []).get(security) as Fact[]);
}
