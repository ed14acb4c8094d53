import { rulesOn } from '../../definition/definition';
import type { Subtotals } from '../../level/basket';
import { nextLevels, nextLocalLevels, NO_INCOME } from '../../level/returns';
import type { MarketClose } from '../../market/close-market';
import type { Line } from '../../market/line';
import { ratesOf } from '../../market/market';
import { over } from '../../values/fixed';
import { recordOf } from '../../values/order';
import type { Rates } from '../../values/rates';
import type { IndexRun } from '../index-run';
import type { Book } from '../index-state';
import { worthless } from '../open/reset-divisor';
import { publishReserves } from '../review/reserves';
import { launch } from './launch';
import { prepareEvents } from './prepare-events';
import { recordTrading } from './record-trading';
import { testNewIssues } from './test-new-issues';
import { watchFlatDays } from './watch-flat-days';

/** Works out the day's levels, and takes the decisions that rest on its closes. */
export function closeIndex(run: IndexRun, close: MarketClose, previousRates: Rates): void {
  const { definition, market, state, day, basket } = run;
  const rules = rulesOn(definition, close.date);
  const opened = run.book;
  const launched = opened ? undefined : launch(run);
  recordTrading(run, rules, close);

  const carried: Line[] = [];
  const subtotals = basket.subtotals(close.date, carried);
  run.book = opened ? nextBook(run, opened, subtotals, previousRates) : launched;
  if (!run.book || !state.launch) return;
  const { levels, local, marketValue, divisor } = run.book;
  const prices = recordOf(new Map(carried.map((line) => [line.id, line.close ?? '0'])));
  const pricedShare =
    marketValue === 0n ? undefined : basket.pricedShare(subtotals, ratesOf(market.state.rates), marketValue);
  day.close = { levels, local, marketValue, divisor, constituents: state.holdings.size, carried: prices, pricedShare };

  if (opened) watchFlatDays(run, rules, opened, run.book);
  publishReserves(run, rules);
  prepareEvents(run, state.launch.date, close);
  testNewIssues(run, rules, close);
}

/** P = M ÷ divisor. */
function nextBook(run: IndexRun, book: Book, subtotals: Subtotals, previousRates: Rates): Book {
  const { basket, market, income } = run;
  if (subtotals.length === 0) return emptyBook(run, book);
  const { levels, local, divisor } = book;
  const marketValue = basket.value(subtotals, ratesOf(market.state.rates));
  if (marketValue === 0n) throw worthless(run);
  return {
    levels: nextLevels(levels, over(marketValue, divisor), income),
    local: nextLocalLevels(local, levels.price, over(basket.value(subtotals, previousRates), divisor), income),
    marketValue,
    divisor,
  };
}

/** An index with no constituents stands still, once it has taken the price at which the last of them left. */
function emptyBook({ day: { opening } }: IndexRun, { levels, local, marketValue, divisor }: Book): Book {
  if (!opening?.constituentsBefore || opening.valueBefore === marketValue) {
    return { levels: { ...levels, xd: 0n }, local: { ...local, xd: 0n }, marketValue: 0n, divisor };
  }
  const price = over(opening.valueBefore, opening.divisorBefore);
  return {
    levels: nextLevels(levels, price, NO_INCOME),
    local: nextLocalLevels(local, levels.price, price, NO_INCOME),
    marketValue: 0n,
    divisor,
  };
}
