import type { Definition } from '../definition/definition';
import { Basket } from '../level/basket';
import { NO_INCOME } from '../level/returns';
import { lineOf, type Market } from '../market/market';
import { type DecimalText, decimal } from '../values/decimal';
import { Agenda } from './agenda';
import { type Book, type IndexRun, newDay } from './index-run';
import { type IndexState, newIndexState } from './index-state';
import type { Levels } from './results';

type SavedLevels = Record<keyof Levels, DecimalText>;

/** An index between two days, as plain data. */
export interface SavedIndex {
  readonly state: IndexState;
  readonly book?: { levels: SavedLevels; local: SavedLevels; marketValue: DecimalText; divisor: DecimalText };
}

/** It shares the live state, so it must be written out before the next day is stepped. */
export function saveIndex({ state, book }: IndexRun): SavedIndex {
  if (!book) return { state };
  const { levels, local, marketValue, divisor } = book;
  return {
    state,
    book: {
      levels: mapLevels(levels, String),
      local: mapLevels(local, String),
      marketValue: String(marketValue),
      divisor: String(divisor),
    },
  };
}

export function startIndex(
  definition: Definition,
  market: Market,
  parent: IndexRun | undefined,
  reach: ReadonlySet<string>,
  { state, book }: SavedIndex = { state: newIndexState() },
): IndexRun {
  const basket = new Basket(definition.currency);
  for (const [id, holding] of state.holdings) basket.set(lineOf(market.state, id), holding);
  const agenda = new Agenda(definition, market.calendar);
  const day = newDay(market.state.rates.date);
  return {
    definition,
    market,
    parent,
    reach,
    state,
    basket,
    agenda,
    book: book && restoreBook(book),
    day,
    income: NO_INCOME,
  };
}

function restoreBook({ levels, local, marketValue, divisor }: NonNullable<SavedIndex['book']>): Book {
  return {
    levels: mapLevels(levels, decimal),
    local: mapLevels(local, decimal),
    marketValue: decimal(marketValue),
    divisor: decimal(divisor),
  };
}

function mapLevels<From, To>(
  levels: Readonly<Record<keyof Levels, From>>,
  convert: (figure: From) => To,
): Record<keyof Levels, To> {
  const { price, totalReturn, netTotalReturn, xd } = levels;
  return {
    price: convert(price),
    totalReturn: convert(totalReturn),
    netTotalReturn: convert(netTotalReturn),
    xd: convert(xd),
  };
}
