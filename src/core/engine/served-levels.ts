import { roundLevels, type ServedLevel, serveLevel } from '../level/served-level';
import { ratesOf } from '../market/market';
import { type Currency, HEADLINE_CURRENCIES, LOCAL } from '../values/currency';
import type { IndexRun } from './index-run';

/** Today's close in the index's own currency, LOCAL, and each headline currency that had rates at its launch. */
export function servedLevels({ definition, market, state, book }: IndexRun): [Currency, ServedLevel][] {
  if (!book || !state.launch) return [];
  const own = definition.currency;
  const { rates, earlierRates } = market.state;
  const previousDay = rates.date === state.launch.date ? rates : (earlierRates.at(-1) ?? rates);
  const served: [Currency, ServedLevel][] = [
    [own, serveLevel(book)],
    [LOCAL, roundLevels(book.local)],
  ];
  for (const currency of HEADLINE_CURRENCIES) {
    const launch = currency === own ? undefined : ratesOf(state.launch).find(own, currency);
    if (!launch) continue;
    const [previous, today] = [ratesOf(previousDay).rate(own, currency), ratesOf(rates).rate(own, currency)];
    served.push([currency, serveLevel(book, { launch, previous, today })]);
  }
  return served;
}
