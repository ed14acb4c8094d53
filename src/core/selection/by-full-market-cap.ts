import { fullCapitalisation } from '../market/capitalisation';
import type { Currency } from '../values/currency';
import { comparable, sum } from '../values/decimal';
import type { Rates } from '../values/rates';
import { money } from '../values/wording';
import type { Measure } from './ranking';

/**
 * FTSE Environmental Opportunities Index Series, rule 5.2.2. The order is the same in any currency, and in the index's
 * own a single-currency index needs no rates.
 */
export function byFullMarketCap(rates: Rates, currency: Currency): Measure {
  return (_, lines) => {
    const value = comparable(sum(lines.map(({ line }) => fullCapitalisation(line, rates, currency))));
    return { scores: [value], figure: `a full market capitalisation of ${money(value, currency)}` };
  };
}
