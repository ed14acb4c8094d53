import type { AttributeView } from '../attributes/attribute';
import { type Definition, rulesOn } from '../definition/definition';
import type { RuleName, Rules } from '../definition/rules';
import type { UserError } from '../errors';
import type { Basket } from '../level/basket';
import type { Income } from '../level/returns';
import { companyOf, type Line } from '../market/line';
import { lineOf, type Market } from '../market/market';
import type { Finding } from '../screens/screen';
import type { IsoDate } from '../values/date';
import { compareText } from '../values/order';
import type { Agenda } from './agenda';
import type { Book, IndexState } from './index-state';
import type { DayResult, Reason } from './results';

/** One index, as the engine steps it through the days. */
export interface IndexRun {
  readonly definition: Definition;
  readonly market: Market;
  readonly parent: IndexRun | undefined;
  /** The lines that are in its universes at any date. Only their volumes need be added up. */
  readonly reach: ReadonlySet<string>;
  /** Its rules read `dividend_yield` at some date. */
  readonly keepsPayouts: boolean;
  readonly state: IndexState;
  readonly basket: Basket;
  readonly agenda: Agenda;
  /** Undefined until the launch. */
  book: Book | undefined;
  /** The day in hand. */
  day: DayResult;
  income: Income;
  /** Why it has stopped. */
  failure?: UserError;
}

const MAX_WARNINGS = 500;

export function newDay(date: IsoDate): DayResult {
  return { date, changes: [], holdings: new Map(), dividends: [], announcements: [], notes: [] };
}

export function warn({ state: { warnings } }: IndexRun, key: string, text: string): void {
  if (warnings.has(key)) return;
  warnings.set(key, text);
  if (warnings.size > MAX_WARNINGS) warnings.delete(warnings.keys().next().value as string);
}

const citations = new WeakMap<Rules, Map<RuleName, string>>();

/** Cites the rulebook's clause where the definition gives one, and else the definition itself. */
export function reasonOf({ definition }: IndexRun, rules: Rules, name: RuleName, text: string): Reason {
  let cited = citations.get(rules);
  if (!cited) citations.set(rules, (cited = new Map()));
  let rule = cited.get(name);
  if (rule === undefined) cited.set(name, (rule = citation(definition, rules, name)));
  return { rule, text };
}

export function citation({ code }: Definition, { rulebook, clauses }: Rules, name: RuleName): string {
  const clause = clauses?.[name];
  if (rulebook === undefined || clause === undefined) return `${rulebook ?? `${code} definition`}, ${name}`;
  return `${rulebook}, ${/^\d/.test(clause) ? 'rule ' : ''}${clause}`;
}

/** What a committee has decided about a line, on a day from today on. An inclusion covers ordinary shares alone. */
export function overrideOf({ state, day }: IndexRun, line: Line, on = day.date): Finding | undefined {
  const override = state.overrides.size > 0 ? state.overrides.get(companyOf(line)) : undefined;
  if (!override || (override.to ?? on) < on) return undefined;
  const { company, date, to, decision, reason } = override;
  const passed = decision === 'include';
  if (passed && line.profile?.shareClass !== 'ordinary') return undefined;
  return {
    passed,
    rule: 'override',
    text: `an override ${decision}s ${company} from ${date}${to ? ` to ${to}` : ''}: ${reason}`,
  };
}

export function isIncluded(run: IndexRun, line: Line, on?: IsoDate): boolean {
  return overrideOf(run, line, on)?.passed === true;
}

export function isExcluded(run: IndexRun, line: Line, on?: IsoDate): boolean {
  return overrideOf(run, line, on)?.passed === false;
}

const listed = new WeakMap<readonly string[], ReadonlySet<string>>();

function setOf(constituents: readonly string[]): ReadonlySet<string> {
  let ids = listed.get(constituents);
  if (!ids) listed.set(constituents, (ids = new Set(constituents)));
  return ids;
}

/** With `on`, a day to come, it counts a membership that has been announced and will hold then. */
export function isInSource(run: IndexRun, { universe, constituents }: Rules, line: Line, on?: IsoDate): boolean {
  if (isIncluded(run, line, on)) return true;
  if (run.parent) return run.parent.state.holdings.has(line.id);
  if (constituents) return setOf(constituents).has(line.id);
  if (universe === undefined) return run.state.given?.lines.has(line.id) === true;
  if (run.market.state.members.get(universe)?.has(line.id)) return true;
  if (on === undefined || !line.coming) return false;
  return line.coming.some(({ universe: name, from, to = on }) => name === universe && from <= on && on <= to);
}

/** Whether it is in the universe that the index draws from, itself or through its parents. */
export function isInUniverse(run: IndexRun, line: Line): boolean {
  if (run.parent) return isIncluded(run, line) || isInUniverse(run.parent, line);
  return isInSource(run, rulesOn(run.definition, run.day.date), line);
}

/** In order of id. */
export function sourceLines(run: IndexRun, rules: Rules, on?: IsoDate): Line[] {
  if (run.parent && run.state.overrides.size === 0) return heldLines(run.parent);
  const { lines } = run.market.state;
  const sought =
    on === undefined ? [...possibleMembers(run, rules)].flatMap((id) => lines.get(id) ?? []) : [...lines.values()];
  return sought.filter((line) => isInSource(run, rules, line, on)).sort(byId);
}

/** Every id that is in its source today, and perhaps others. It saves most indices a search of the whole market. */
export function possibleMembers(
  { state, parent, market }: IndexRun,
  { universe, constituents }: Rules,
): Iterable<string> {
  if (state.overrides.size > 0) return market.state.lines.keys();
  if (parent) return parent.state.holdings.keys();
  if (constituents) return setOf(constituents);
  return universe === undefined ? market.state.lines.keys() : (market.state.members.get(universe) ?? []);
}

/** The attributes at the last close, with `market_cap` in the index's currency. */
export function attributeViewOf({ definition, market, state }: IndexRun): AttributeView {
  return { market: market.state, payouts: state.payouts, currency: definition.currency };
}

/** It was spun off into the index and has not traded since, so no rule of the index drops it. */
export function awaitsFirstTrade({ state }: IndexRun, { id }: Line): boolean {
  return state.spinOffs.some(({ security, settledOn }) => security === id && settledOn === undefined);
}

/** In order of id. */
export function heldLines({ state, market }: IndexRun): Line[] {
  return [...state.holdings.keys()].sort().map((id) => lineOf(market.state, id));
}

export function heldCompanies({ state, market }: IndexRun): Set<string> {
  return new Set([...state.holdings.keys()].map((id) => companyOf(lineOf(market.state, id))));
}

export function byId(a: Line, b: Line): number {
  return compareText(a.id, b.id);
}
