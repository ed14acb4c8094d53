import { Decimal } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { listOf } from '../../core/values/wording';
import type { Cell, Listing, RecordBatch } from '../../formats/records';
import { count, list } from '../../formats/wording';
import { factTable } from '../../store/import/fact-table';
import type { Staging } from '../../store/import/staging';
import { draftFacts } from '../../store/tracker/draft-facts';
import type { Draft } from './draft';
import type { BatchSink } from './file-reader';
import { type Described, ListingMatcher } from './match-listings';

const DESCRIPTION = [
  'currency',
  'name',
  'company',
  'country',
  'exchange',
  'isin',
  'sedol',
  'cusip',
  'ticker',
  'icb',
] as const;

/** One security of one file, however many rows it has. */
interface Entry {
  readonly key: string;
  readonly listing: Listing;
  readonly file: number;
  readonly line: number;
}

/** Rows that describe their securities and do not give our ids. They wait until every file's securities are known. */
export class ListedRows {
  private readonly waiting: { batch: RecordBatch; file: number }[] = [];
  /** For each file, the security of each listing. */
  private readonly ids = new Map<number, Map<string, string>>();

  constructor(
    private readonly draft: Draft,
    private readonly staging: Staging,
  ) {}

  hold(batch: RecordBatch, file: number): void {
    this.waiting.push({ batch, file });
  }

  /** Hands the rows on under their securities' ids. Returns the securities that it had to create. */
  async release(sink: BatchSink): Promise<string[]> {
    if (this.waiting.length === 0) return [];
    await this.staging.finish();
    const facts = await draftFacts(this.draft.sql, this.staging, factTable('securities'));
    const matcher = new ListingMatcher(facts.map((fact) => ({ ...fact, id: fact.security! })));
    const created: string[] = [];
    for (const [file, held] of groupBy(this.waiting.splice(0), (some) => some.file)) {
      const all = held.flatMap(({ batch: { listings, lines } }) =>
        listings!.map((listing, at) => ({ key: JSON.stringify(listing), listing, file, line: lines[at]! })),
      );
      const entries = [...groupBy(all, ({ key }) => key).values()].map(([first]) => first!);
      const ids = this.identify(entries, matcher);
      created.push(...(await this.create(entries, ids, matcher)));
      // A row with no security would be reported again as unknown.
      this.draft.problems.refuseIfAny();
      this.ids.set(file, ids);
      for (const { batch } of held) await sink(this.named(batch, file), file);
    }
    return created;
  }

  /** The same rows under their ids, for a file that has been released. */
  named(batch: RecordBatch, file: number): RecordBatch {
    return batch.listings ? underIds(batch, this.ids.get(file)!) : batch;
  }

  private identify(entries: readonly Entry[], matcher: ListingMatcher): Map<string, string> {
    const matches = entries.map((entry) => ({ ...entry, ...matcher.match(entry.listing) }));
    const ids = new Map<string, string>();
    for (const [id, claims] of groupBy(matches, (match) => match.ids[0])) {
      if (id === undefined) continue;
      const best = Math.max(...claims.map(({ fit }) => fit));
      const owners = claims.filter(({ fit }) => fit === best);
      for (const owner of owners) {
        ids.set(owner.key, id);
        const rival = owners.find(({ listing }) => !isOneLine(listing, owner.listing));
        if (owner.ids.length === 1 && !rival) continue;
        const cause = rival
          ? `${describe(owner.listing)} and ${describe(rival.listing)} could each be ${id}.`
          : `${describe(owner.listing)} could be ${listOf(owner.ids)}.`;
        const remedy = `Give ${rival ? 'it its name and country' : 'each its name, country or SEDOL'} in a securities file.`;
        this.draft.problems.add({ ...this.draft.placeOf(owner), cause, remedy });
      }
    }
    return ids;
  }

  private async create(
    entries: readonly Entry[],
    ids: Map<string, string>,
    matcher: ListingMatcher,
  ): Promise<string[]> {
    const { draft } = this;
    const made: (Entry & { security: Described })[] = [];
    const byTicker = groupBy(entries, ({ listing }) => listing.ticker);
    for (const entry of entries.filter(({ key }) => !ids.has(key))) {
      const { listing, line, file } = entry;
      const twin = made.find((other) => isOneLine(other.listing, listing));
      const isShared = byTicker.get(listing.ticker)!.some((other) => !isOneLine(other.listing, listing));
      const id = twin?.security.id ?? newId(listing, isShared, matcher);
      const security = { ...listing, id, currency: listing.currency ?? listing.likely };
      ids.set(entry.key, id);
      if (twin) continue;
      if (!security.currency) {
        const cause = `${describe(listing)} is no known security, and the file does not give its currency.`;
        draft.problems.add({
          ...draft.placeOf(entry),
          cause,
          remedy: 'Add it to a securities file, or add --set currency=CODE.',
        });
        continue;
      }
      matcher.learn(security);
      made.push({ ...entry, security });
      const rows = [[id, ...DESCRIPTION.map((column) => security[column] ?? null)]];
      await this.staging.add({ kind: 'securities', columns: ['security', ...DESCRIPTION], rows, lines: [line] }, file);
    }
    this.report(made);
    return made.map(({ security }) => security.id);
  }

  private report(made: readonly (Entry & { security: Described })[]): void {
    const { listener } = this.draft;
    const { file } = this.draft.placeOf(made[0]);
    const named = (some: typeof made): string =>
      list(some.map(({ security }) => `${security.id} (${security.currency})`));
    if (made.length > 0)
      listener.note?.({ file, cause: `Created ${count(made.length, 'new line')} of stock: ${named(made)}.` });
    const remedy = 'Correct any that is wrong in a securities file, before you import its prices.';
    const guessed = made.filter(({ listing }) => !listing.currency);
    if (guessed.length > 0)
      listener.warning?.({
        file,
        cause: `The file gives no currency, so the market's is taken for ${named(guessed)}.`,
        remedy,
      });
    const major = made.filter(({ security }) => ['GBP', 'ZAR', 'ILS'].includes(security.currency!));
    if (major.length > 0)
      listener.warning?.({
        file,
        cause: `Most price feeds are in GBX, ZAc or ILA, and not in the unit of ${named(major)}.`,
        remedy,
      });
  }
}

/** Two rows of one file are about one line if nothing that both give differs, bar the exchange that it was bought on. */
function isOneLine(a: Listing, b: Listing): boolean {
  if (a.id && b.id) return a.id === b.id;
  if (a.sedol && b.sedol) return a.sedol === b.sedol;
  return (['ticker', 'name', 'isin', 'cusip', 'country', 'currency'] as const).every((key) => a[key] === b[key]);
}

/** The ticker, as price files have it. Where two companies share one, they leave it bare only for the United States. */
function newId(listing: Listing, isShared: boolean, matcher: ListingMatcher): string {
  const { id, ticker, country, currency, isin, sedol, cusip, name } = listing;
  const market = country ?? currency;
  const bare = isShared && country !== 'US' ? undefined : ticker;
  const choices = [id, bare, ticker && market && `${ticker}.${market}`, isin, sedol, cusip, name];
  const free = choices.find((choice) => choice && !matcher.isTaken(choice));
  if (id ?? free) return (id ?? free)!;
  let number = 2;
  while (matcher.isTaken(`${ticker ?? name}.${number}`)) number++;
  return `${ticker ?? name}.${number}`;
}

function describe({ id, ticker, isin, sedol, cusip, name }: Listing): string {
  const code = id ?? ticker ?? isin ?? sedol ?? cusip;
  return code && name ? `${code} (${name})` : (code ?? name)!;
}

/** A fund can hold one line in two lots, which are added up. Rows that are alike in all else are a repeat. */
function underIds({ listings, ...batch }: RecordBatch, ids: ReadonlyMap<string, string>): RecordBatch {
  const { kind, columns } = batch;
  const [securityAt, amountAt] = ['security', kind === 'weights' ? 'weight' : 'shares'].map((name) =>
    columns.indexOf(name),
  );
  const rows = batch.rows.map((row, at) => row.with(securityAt!, ids.get(JSON.stringify(listings![at]))!));
  if (kind !== 'weights' && kind !== 'holdings') return { ...batch, rows };
  const lots = [...groupBy([...rows.keys()], (at) => rows[at]!.with(amountAt!, null).join('\n')).values()];
  const total = (positions: readonly number[]): Cell =>
    Decimal.sum(...positions.map((at) => rows[at]![amountAt!]!)).toFixed();
  return {
    ...batch,
    rows: lots.map((lot) => rows[lot[0]!]!.with(amountAt!, total(lot))),
    lines: lots.map(([first]) => batch.lines[first!]!),
  };
}
