import { applyAction, inOrderOfApplication } from '../actions/apply-action';
import { UserError } from '../errors';
import type { Dividend, Facts, MembershipChange, ShareCount, Stake } from '../facts/facts';
import type { IsoDate } from '../values/date';
import { groupBy } from '../values/order';
import { brief } from '../values/wording';
import { describeLine } from './describe-line';
import { dividendsDue } from './dividends-due';
import { type Line, setClose } from './line';
import { type LineEvent, quoteOf } from './line-event';
import { lineOf, type MarketState, ratesOf, recordAttribute } from './market';
import { pairsWith, rescalePairs } from './pairs';

export interface MarketOpen {
  readonly date: IsoDate;
  readonly facts: Facts;
  readonly events: readonly LineEvent[];
  /** Each is for a share as it stands after the events. */
  readonly dividends: readonly Dividend[];
  /** Every line that it can have changed. */
  readonly touched: ReadonlySet<Line>;
}

/** Applies all that takes effect at an open: descriptions, then actions, then shares rows, then memberships. */
export function openMarket(state: MarketState, date: IsoDate, facts: Facts): MarketOpen {
  const events: LineEvent[] = [];
  const rates = ratesOf(state.rates);
  const touched = new Set<Line>();
  const touch = (id: string): Line => {
    const line = lineOf(state, id);
    touched.add(line);
    return line;
  };
  const { pairs } = state;
  // Only the indices that hold the line need stop. Whatever is one value with it is no more usable than it is.
  const giveUp = (line: Line, error: UserError): void => {
    const bound = [...(pairs.get(line.id)?.parts.keys() ?? []), ...pairsWith(pairs, line).map(({ parent }) => parent)];
    pairs.delete(line.id);
    setClose(line, undefined);
    line.unvalued = false;
    events.push({ kind: 'unusable', line, error });
    for (const other of bound.map(touch)) if (other.close !== undefined) giveUp(other, error);
  };
  const attempt = (line: Line, change: () => LineEvent[]): void => {
    try {
      for (const event of change()) {
        events.push(event);
        if (event.kind === 'amended') rescalePairs(pairs, event);
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      giveUp(line, error);
    }
  };

  for (const profile of facts.profiles) {
    const line = touch(profile.security);
    attempt(line, () => describeLine(line, profile, rates));
  }
  let counts = facts.shares;
  for (const action of inOrderOfApplication(facts.actions)) {
    // A shares row from the closed days before an ex-date is the figure before the action.
    const precedes = (row: ShareCount): boolean =>
      row.date < action.date &&
      (row.security === action.security || (row.security === action.other && action.type !== 'spin_off'));
    for (const row of counts.filter(precedes)) events.push(...countShares(touch(row.security), row));
    counts = counts.filter((row) => !precedes(row));
    const line = touch(action.security);
    attempt(line, () => applyAction({ action, line, date, rates, pairs, lineOf: touch }));
  }
  // Of several rows for one line, only the last ever stands at an open.
  for (const row of new Map(counts.map((count) => [count.security, count])).values()) {
    events.push(...countShares(touch(row.security), row));
  }
  for (const [security, stakes] of groupBy(facts.stakes, (stake) => stake.security)) {
    events.push(recordStakes(touch(security), stakes));
  }
  for (const coming of facts.comingMemberships) {
    const line = touch(coming.security);
    line.coming = [...(line.coming ?? []), coming];
  }
  for (const change of facts.memberships) changeMembership(state, touch(change.security), change);
  for (const { security, universe, factor } of facts.factors) {
    const line = touch(security);
    line.factors = new Map(line.factors).set(universe, factor);
  }
  for (const { security, universe } of facts.memberships) {
    const line = touch(security);
    if (line.factors && !state.members.get(universe)?.has(security))
      line.factors = new Map([...line.factors].filter(([name]) => name !== universe));
  }
  recordAssessments(state, facts);
  return { date, facts, events, dividends: dividendsDue(state, facts.dividends, events), touched };
}

function countShares(line: Line, row: ShareCount): LineEvent[] {
  const before = quoteOf(line);
  dropDerived(line);
  line.shares = row.shares;
  line.freeFloat = row.freeFloat ?? '1';
  line.foreignLimit = row.foreignLimit;
  if (line.takeover && row.date <= line.takeover.date) line.takeover = { ...line.takeover, freeFloat: line.freeFloat };
  const float: LineEvent = { kind: 'floatChanged', line };
  if (before.shares === undefined || before.shares === row.shares) return [float];
  const text = `shares in issue changed from ${brief(before.shares)} to ${row.shares}`;
  return [
    { kind: 'amended', line, date: row.date, code: 'IS', cause: 'shares', text, before, after: quoteOf(line) },
    float,
  ];
}

function recordStakes(line: Line, stakes: readonly Stake[]): LineEvent {
  dropDerived(line);
  line.stakes = [...(line.stakes ?? []), ...stakes];
  return { kind: 'floatChanged', line };
}

function dropDerived(line: Line): void {
  if (!line.derived) return;
  const own = line.stakes?.filter(({ security }) => security === line.id);
  line.stakes = own?.length ? own : undefined;
  line.derived = false;
}

function changeMembership({ members }: MarketState, line: Line, { date, universe, joins }: MembershipChange): void {
  line.coming &&= line.coming.filter((coming) => coming.universe !== universe || coming.from > date);
  const ids = members.get(universe) ?? new Set();
  members.set(universe, ids);
  if (ids.delete(line.id)) line.universes--;
  if (!joins) return;
  ids.add(line.id);
  line.universes++;
}

function recordAssessments(state: MarketState, facts: Facts): void {
  for (const analysis of facts.environmental) state.environmental.set(analysis.company, analysis);
  for (const score of facts.scores) state.scores.set(score.company, score.environmentalScore);
  for (const row of facts.greenRevenues) {
    const sameAssessment = state.greenRevenues.get(row.company)?.filter(({ date }) => date === row.date) ?? [];
    state.greenRevenues.set(row.company, [...sameAssessment, row]);
  }
  for (const { company, activity, share } of facts.involvement) {
    state.involvement.set(company, { ...state.involvement.get(company), [activity]: share });
  }
  for (const row of facts.attributes) recordAttribute(state, row);
  for (const row of facts.withholding) {
    state.withholding.set(row.country, [...(state.withholding.get(row.country) ?? []), row]);
  }
}
