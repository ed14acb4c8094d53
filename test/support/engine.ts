import { allRules, type Definition, rulesOn } from '../../src/core/definition/definition';
import { type Engine, openNext, stepDay, tapeDaysFor } from '../../src/core/engine/engine';
import type { IndexRun } from '../../src/core/engine/index-run';
import { startIndex } from '../../src/core/engine/saved-state';
import { type Facts, noFacts, type Profile, takeThrough } from '../../src/core/facts/facts';
import type { ActionType, Activity, HolderKind } from '../../src/core/facts/vocabulary';
import { newMarketState } from '../../src/core/market/market';
import { Calendar } from '../../src/core/values/calendar';
import { addDays, weekdayOf } from '../../src/core/values/date';
import { compareText, groupBy } from '../../src/core/values/order';
import { loadDefinitions } from '../../src/formats/definitions/load-definitions';
import { History } from './history';

type Figures<Name extends string> = Partial<Record<Name, number>>;

/** What is left out makes the line eligible for every index that does not ask for a sector or country. Null is no row. */
export interface Listing extends Partial<Omit<Profile, 'security' | 'date'>> {
  /** The date of all its first rows. */
  from?: string;
  price?: number | null;
  shares?: number | null;
  float?: number;
  foreignLimit?: number;
  universe?: string | null;
  revenue?: number | null;
  sector?: string;
  score?: number | null;
  green?: number | null;
}

/** The keys of an index that follows a universe, to which a test can add its own. */
export const PLAIN = 'code: PLAIN\nname: Plain\ncurrency: USD\nuniverse: ALL\n';

/** `index` is a built-in's code, or the text of a definition. The index comes last, after its ancestors. */
export function familyOf(index: string): Definition[] {
  const sources = index.includes('\n') ? [{ file: 'test.yaml', text: index }] : [];
  const { definitions, codeOfFile, problems } = loadDefinitions(sources);
  if (problems.length > 0) throw new Error(JSON.stringify(problems));
  const lineage = (code?: string): Definition[] => {
    const definition = definitions.find((each) => each.code === code);
    return definition ? [...lineage(definition.parent), definition] : [];
  };
  return lineage(codeOfFile.get('test.yaml') ?? index);
}

/** A market written a row at a time, and one index run on it. A price is carried, so a line needs only one. */
export function scenario(index = PLAIN, start = '2024-05-01') {
  return new Scenario(familyOf(index), start);
}

export class Scenario {
  private readonly rows: [list: keyof Facts, row: any][] = [];
  private readonly quotes = new Map<string, { date: string; security: string; close: number; volume?: number }>();
  private readonly profiles = new Map<string, Profile>();
  private readonly universe: string;

  constructor(
    private readonly family: Definition[],
    private readonly start: string,
  ) {
    this.universe = rulesOn(family[0]!, start).universe ?? 'ALL';
  }

  list(security: string, listing: Listing = {}) {
    const { from = this.start, price = 100, shares = 1000, float, foreignLimit, ...rest } = listing;
    const { universe = this.universe, revenue = 0.5, sector = 'C', score = 5, green = 0.5, ...described } = rest;
    const { company = security } = described;
    const isNewCompany = ![...this.profiles.values()].some((profile) => profile.company === company);
    const { currency } = this.family.at(-1)!;
    const usual = {
      name: security,
      company,
      currency,
      shareClass: 'ordinary',
      country: 'US',
      icb: '50101010',
    } as const;
    this.describe(undefined, security, { ...usual, ...described });
    if (price !== null) this.prices(from, { [security]: price });
    if (shares !== null) this.shares(from, security, shares, float, foreignLimit);
    if (universe !== null) this.joins(from, security, universe);
    if (!isNewCompany) return this;
    if (revenue !== null) this.analysis(from, company, { revenue }, sector);
    if (score !== null) this.score(from, company, score);
    return green === null ? this : this.green(from, company, { share: green });
  }

  /** Lists `count` companies, named by `nth`. Unless `each` says otherwise, each is a little smaller than the last. */
  listMany(count: number, each: (rank: number) => Listing = () => ({})) {
    for (let rank = 1; rank <= count; rank++) this.list(nth(rank), { price: 1000 - rank, ...each(rank) });
    return this;
  }

  describe(date: string | undefined, security: string, changes: Partial<Profile>) {
    const profile = { ...this.profiles.get(security), ...changes, security, date } as Profile;
    this.profiles.set(security, profile);
    this.rows.push(['profiles', profile]);
    return this;
  }

  prices(date: string, closes: Record<string, number>, volume?: number) {
    for (const [security, close] of Object.entries(closes))
      this.quotes.set(`${date} ${security}`, { date, security, close, volume });
    return this;
  }

  /** The same rows on each weekday. */
  trades(from: string, to: string, closes: Record<string, number>, volume?: number) {
    for (let date = from; date <= to; date = addDays(date, 1))
      if (weekdayOf(date) <= 5) this.prices(date, closes, volume);
    return this;
  }

  rates(date: string, rates: Record<string, number>) {
    for (const [currency, perUsd] of Object.entries(rates)) this.add('rates', { date, currency, perUsd });
    return this;
  }

  shares(date: string, security: string, shares: number, freeFloat?: number, foreignLimit?: number) {
    return this.add('shares', { date, security, shares, freeFloat, foreignLimit });
  }

  joins(date: string, security: string, universe = this.universe) {
    return this.add('memberships', { date, security, universe, joins: true });
  }

  /** `date` is the first day out. */
  leaves(date: string, security: string, universe = this.universe) {
    return this.add('memberships', { date, security, universe, joins: false });
  }

  /** A membership from `from` that is made known on `date`. */
  announces(date: string, security: string, from: string) {
    return this.add('comingMemberships', { date, security, universe: this.universe, from }).joins(from, security);
  }

  action(date: string, security: string, type: ActionType, terms: Terms = {}) {
    return this.add('actions', { date, security, type, ...terms });
  }

  dividend(date: string, security: string, amount: number, currency?: string, basis?: 'new' | 'old') {
    return this.add('dividends', { date, security, amount, currency, basis });
  }

  withholding(date: string, country: string, rate: number) {
    return this.add('withholding', { date, country, rate });
  }

  analysis(date: string, company: string, ratios: Ratios, sector = 'C') {
    return this.add('environmental', { date, company, sector, ...ratios });
  }

  score(date: string, company: string, environmentalScore: number) {
    return this.add('scores', { date, company, environmentalScore });
  }

  green(date: string, company: string, ...rows: GreenRow[]) {
    for (const row of rows)
      this.add('greenRevenues', { date, company, microSector: 'WI.08.0', tier: 1, source: 'disclosed', ...row });
    return this;
  }

  involvement(date: string, company: string, activity: Activity, share: number) {
    return this.add('involvement', { date, company, activity, share });
  }

  holder(date: string, security: string, kind: HolderKind, share: number, holder: string = kind) {
    return this.add('stakes', { date, security, holder, kind, share });
  }

  /** Of companies, or with `of` of securities. */
  attribute(date: string, attribute: string, values: Record<string, number | string>, of = 'company') {
    for (const [subject, value] of Object.entries(values))
      this.add('attributes', { date, [of]: subject, attribute, value });
    return this;
  }

  /** One date's weights, or numbers of shares. */
  given(
    date: string,
    kind: 'weights' | 'holdings',
    amounts: Record<string, number>,
    terms: object = {},
    index = this.code,
  ) {
    for (const [security, amount] of Object.entries(amounts))
      this.add(kind, { date, index, security, amount, ...terms });
    return this;
  }

  override(date: string, company: string, decision: 'include' | 'exclude', to?: string, index = this.code) {
    return this.add('overrides', { date, index, company, decision, reason: 'Minute 7', to });
  }

  private get code() {
    return this.family.at(-1)!.code;
  }

  /** Every close up to `through`, and then the next open. */
  run(through: string) {
    const engine = this.engine();
    const queue = this.facts();
    const history = new History(engine.indices.at(-1)!);
    for (let date = this.start; date <= through; date = addDays(date, 1)) {
      history.record(stepDay(engine, date, takeThrough(queue, date)));
    }
    return Object.assign(history, { openNext: () => history.record(openNext(engine, queue)) });
  }

  /** Every close up to `through` of each index of the family, by code. */
  runEach(through: string, holidays: readonly string[] = []) {
    const engine = this.engine(holidays);
    const queue = this.facts();
    const histories = new Map(engine.indices.map((index) => [index.definition.code, new History(index)]));
    for (let date = this.start; date <= through; date = addDays(date, 1)) {
      const closed = stepDay(engine, date, takeThrough(queue, date));
      for (const history of histories.values()) history.record(closed);
    }
    return histories;
  }

  private add(list: keyof Facts, row: object) {
    const cells = Object.entries(row).map(([name, cell]) => [name, typeof cell === 'number' ? String(cell) : cell]);
    this.rows.push([list, Object.fromEntries(cells)]);
    return this;
  }

  private facts() {
    const facts = noFacts();
    for (const [list, row] of this.rows) facts[list].push(row);
    for (const [date, rows] of groupBy(this.quotes.values(), (quote) => quote.date)) {
      const [closes, volumes] = [rows.map(({ close }) => close).join(' '), rows.map(({ volume }) => volume).join(' ')];
      facts.prices.push({ date, securities: rows.map(({ security }) => security), closes, volumes });
    }
    for (const rows of Object.values(facts) as { date?: string }[][])
      rows.sort((a, b) => compareText(a.date ?? '', b.date ?? ''));
    return facts;
  }

  private engine(holidays: readonly string[] = []): Engine {
    const calendar = new Calendar(this.family[0]!.calendar, holidays);
    const market = { calendar, state: newMarketState(addDays(this.start, -1)), tape: [] };
    const indices: IndexRun[] = [];
    for (const definition of this.family) {
      const parent = indices.find((index) => index.definition.code === definition.parent);
      indices.push(startIndex(definition, market, parent, new Set(this.profiles.keys())));
    }
    return { markets: new Map([['', market]]), indices, tapeDays: tapeDaysFor(this.family.flatMap(allRules)) };
  }
}

export type Terms = Figures<'new' | 'old' | 'price' | 'amount'> & { other?: string; currency?: string };
export type Ratios = Figures<'revenue' | 'investedCapital' | 'ebitda' | 'renewableCapacity' | 'recycledContent'>;
export type GreenRow = { share: number; microSector?: string; tier?: number; source?: string };

/** The id of the company that `listMany` lists at this rank. */
export function nth(rank: number) {
  return `C${String(rank).padStart(3, '0')}`;
}

/** Two lines of USD 100,000 each from Wednesday 2024-05-01, so that the divisor is 200. */
export function twoLines(index = PLAIN) {
  return scenario(index).list('A').list('B');
}

/** A line that has no rows but its description, such as one that is yet to be spun off. */
export const UNBORN = { price: null, shares: null, universe: null } as const;

/** GRSII with two well-traded lines. It launches on 2024-08-09, their 30th day, and its next cut-off is 2024-09-04. */
export function infrastructure(a: Listing = {}) {
  return scenario('GRSII', '2024-07-01')
    .list('A', { shares: 1e7, ...a })
    .list('B', { shares: 1e7 })
    .trades('2024-07-01', '2024-09-04', { A: 100, B: 100 }, 1e5);
}

/** Just under a threshold, on it, and just over it. */
export function around(threshold: number) {
  return [-0.0001, 0, 0.0001].map((step) => Number((threshold + step).toFixed(4)));
}
