import type { Currency } from '../values/currency';
import { type Decimal, decimal, ZERO } from '../values/decimal';
import type { Rates } from '../values/rates';
import { isPriced, type Line } from './line';

/** Price × shares, before any investability weighting. Zero for a line that lacks either. */
export function fullCapitalisation(line: Line, rates: Rates, currency: Currency): Decimal {
  if (!isPriced(line) || line.shares === undefined) return ZERO;
  return decimal(line.close)
    .times(line.shares)
    .times(rates.rate(line.profile.currency, currency, line.id));
}
