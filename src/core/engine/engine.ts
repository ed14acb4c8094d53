import { allRules } from '../definition/definition';
import type { Rules } from '../definition/rules';
import { UserError } from '../errors';
import { type Facts, joinFacts, noFacts, takeThrough } from '../facts/facts';
import { closeMarket } from '../market/close-market';
import { type Market, ratesOf } from '../market/market';
import { openMarket } from '../market/open-market';
import { addMonths, type IsoDate } from '../values/date';
import { LEAD_MONTHS } from './agenda';
import { closeIndex } from './close/close-index';
import type { IndexRun } from './index-run';
import { openIndex } from './open/open-index';
import { scheduledEvents } from './scheduled-events';

/** Raise it with any change that can alter a result or the saved state: every index is then calculated afresh. */
export const ENGINE_VERSION = 5;

/** Room for holidays, and for a screen's `readOn` to be before its cut-off. */
const SPARE_TAPE_DAYS = 70;

export interface Engine {
  /** One for each calendar in use, by its name or ''. */
  readonly markets: ReadonlyMap<string, Market>;
  /** Each parent before its children. */
  readonly indices: readonly IndexRun[];
  readonly tapeDays: number;
}

/** How many calendar days of price rows these rules can look back on. */
export function tapeDaysFor(rules: readonly Rules[]): number {
  const windows = rules.flatMap(({ screens }) => screens?.tradedValue?.days ?? []);
  return windows.length > 0 ? Math.ceil((Math.max(...windows) * 7) / 5) + SPARE_TAPE_DAYS : 0;
}

/** Whether an index can look back on price rows between now and a date: to launch, at a cut-off, or for a new issue. */
export function readsTape({ definition, market, book }: IndexRun, through: IsoDate): boolean {
  const rules = allRules(definition).filter(({ screens }) => screens?.tradedValue);
  if (rules.length === 0) return false;
  if (!book || rules.some(({ newIssues }) => newIssues)) return true;
  const now = market.state.rates.date;
  for (const { kind, cutOff, effective } of scheduledEvents(definition, market.calendar, now)) {
    if (kind === 'REVIEW' && cutOff > now && cutOff <= through) return true;
    if (effective > addMonths(through, LEAD_MONTHS + 1)) break;
  }
  return false;
}

/**
 * One day: the open, then the close. Days must come in order, each with its own facts; a closed day's wait.
 * Returns the indices that closed; each one's results are in its `day`.
 */
export function stepDay(engine: Engine, date: IsoDate, facts: Facts): IndexRun[] {
  for (const market of engine.markets.values()) {
    const { state } = market;
    const due = state.waiting ? joinFacts(state.waiting, facts) : facts;
    state.waiting = market.calendar.isOpen(date) ? undefined : due;
    if (state.waiting) continue;
    const previousRates = ratesOf(state.rates);
    const open = openMarket(state, date, due);
    forEachIndex(engine, market, (run) => openIndex(run, open));
    const close = closeMarket(market, open, engine.tapeDays);
    market.shared = new Map();
    forEachIndex(engine, market, (run) => closeIndex(run, close, previousRates));
    market.shared = undefined;
  }
  return engine.indices.filter(({ failure, day }) => !failure && day.date === date && day.close);
}

/**
 * The open after each index's last close, from the facts dated since the last day stepped. The engine cannot go on
 * afterwards. Returns the indices that opened.
 */
export function openNext(engine: Engine, facts: Facts): IndexRun[] {
  for (const market of engine.markets.values()) {
    const { state, calendar } = market;
    const date = calendar.next(state.rates.date);
    const open = openMarket(state, date, takeThrough(joinFacts(state.waiting ?? noFacts(), facts), date));
    forEachIndex(engine, market, (run) => openIndex(run, open));
  }
  return engine.indices.filter(({ failure, book }) => !failure && book);
}

/** A fault in one index's data stops that index and its children, and no other. */
function forEachIndex(engine: Engine, market: Market, step: (run: IndexRun) => void): void {
  for (const run of engine.indices) {
    if (run.market !== market || run.failure) continue;
    try {
      if (run.parent?.failure)
        throw new UserError('PARENT_FAILED', `Its parent, ${run.parent.definition.code}, has stopped.`);
      step(run);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      run.failure = error;
    }
  }
}
