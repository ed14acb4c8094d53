import { allRules, type Definition } from '../definition/definition';
import { readsAttribute } from '../definition/traits';
import { Basket } from '../level/basket';
import { NO_INCOME } from '../level/returns';
import { lineOf, type Market } from '../market/market';
import { Agenda } from './agenda';
import { type IndexRun, newDay } from './index-run';
import { type Book, type IndexState, newIndexState } from './index-state';

/** An index between two days, as plain data. */
export interface SavedIndex {
  readonly state: IndexState;
  readonly book?: Book;
}

/** It shares the live state, so it must be written out before the next day is stepped. */
export function saveIndex({ state, book }: IndexRun): SavedIndex {
  return { state, book };
}

export function startIndex(
  definition: Definition,
  market: Market,
  parent: IndexRun | undefined,
  reach: ReadonlySet<string>,
  { state, book }: SavedIndex = { state: newIndexState() },
): IndexRun {
  const basket = new Basket(definition.currency);
  for (const [id, holding] of state.holdings) basket.add(lineOf(market.state, id), holding);
  const agenda = new Agenda(definition, market.calendar);
  const day = newDay(market.state.rates.date);
  const keepsPayouts = allRules(definition).some((rules) => readsAttribute(rules, 'dividend_yield'));
  return { definition, market, parent, reach, keepsPayouts, state, basket, agenda, book, day, income: NO_INCOME };
}
