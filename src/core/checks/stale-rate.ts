import type { Currency } from '../values/currency';
import type { Finding } from './finding';
import type { SeriesScan } from './series-scan';
import { staleSeries } from './stale-series';

const PEGGED_TO_THE_DOLLAR = 'AED BBD BHD BMD BSD JOD KYD OMR PAB QAR SAR USD'.split(' ');

/** Stale rates. One that is fixed against the dollar cannot go stale. */
export function staleRates(currency: Currency, scan: SeriesScan, lastDay: number): Finding[] {
  return PEGGED_TO_THE_DOLLAR.includes(currency) ? [] : staleSeries('rate', currency, scan, lastDay);
}
