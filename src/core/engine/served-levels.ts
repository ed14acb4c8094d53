import { conversion, roundLevels, type ServedLevel, serveLevel } from '../level/served-level';
import { ratesOf } from '../market/market';
import { type Currency, HEADLINE_CURRENCIES, LOCAL } from '../values/currency';
import { Rates } from '../values/rates';
import type { IndexRun } from './index-run';
import type { Book } from './index-state';

/** Today's close in the index's own currency, LOCAL, and each headline currency that had rates at its launch. */
export function servedLevels({ definition, market, state, book }: IndexRun): [Currency, ServedLevel][] {
  if (!book || !state.launch) return [];
  const { rates, earlierRates } = market.state;
  const previousDay = rates.date === state.launch.date ? rates : (earlierRates.at(-1) ?? rates);
  return inEachCurrency(definition.currency, book, ratesOf(state.launch), ratesOf(previousDay), ratesOf(rates));
}

/** The same for any close, given the rates of the launch, of the close before and of its own day. */
export function inEachCurrency(
  own: Currency,
  book: Book,
  launch: Rates,
  previous: Rates,
  today: Rates,
): [Currency, ServedLevel][] {
  const served: [Currency, ServedLevel][] = [
    [own, serveLevel(book)],
    [LOCAL, roundLevels(book.local)],
  ];
  for (const currency of HEADLINE_CURRENCIES) {
    if (currency === own || !launch.converts(own, currency)) continue;
    served.push([currency, serveLevel(book, conversion(own, currency, launch, previous, today))]);
  }
  return served;
}
