import { type Decimal, sum, ZERO } from '../values/decimal';
import { covariance, dailyReturns, mean, type Point, TRADING_DAYS_A_YEAR } from './performance';

/** A variance below this is the rounding of 34-digit levels, and a ratio over it would be noise. */
const NO_VARIANCE = '1e-50';

/** Each needs two daily returns, and is left out where it would divide by no variance. */
export interface RelativeRisk {
  /** The sample standard deviation of the daily differences, × √252. */
  readonly trackingError?: Decimal;
  /** The sample covariance ÷ the benchmark's variance. */
  readonly beta?: Decimal;
  readonly correlation?: Decimal;
  /** The mean daily difference × 252 ÷ the tracking error. */
  readonly informationRatio?: Decimal;
}

/** The two lists must have the same dates. */
export function relativeRisk(index: readonly Point[], benchmark: readonly Point[]): RelativeRisk {
  const [ours, theirs] = [dailyReturns(index), dailyReturns(benchmark)];
  if (ours.length < 2) return {};
  const differences = ours.map((daily, at) => daily.minus(theirs[at] as Decimal));
  const [ourVariance, theirVariance, activeVariance] = [ours, theirs, differences].map((returns) => {
    const variance = covariance(returns, returns);
    return variance.lt(NO_VARIANCE) ? undefined : variance;
  });
  const together = covariance(ours, theirs);
  const trackingError = activeVariance?.times(TRADING_DAYS_A_YEAR).sqrt();
  return {
    trackingError: trackingError ?? ZERO,
    beta: theirVariance && together.div(theirVariance),
    correlation: ourVariance && theirVariance && together.div(ourVariance.times(theirVariance).sqrt()),
    informationRatio: trackingError && mean(differences).times(TRADING_DAYS_A_YEAR).div(trackingError),
  };
}

/** Half the sum of the absolute differences of the weights: 0 for the same holdings, and 1 for none in common. */
export function activeShare(index: ReadonlyMap<string, Decimal>, benchmark: ReadonlyMap<string, Decimal>): Decimal {
  const securities = [...new Set([...index.keys(), ...benchmark.keys()])];
  return sum(securities.map((id) => (index.get(id) ?? ZERO).minus(benchmark.get(id) ?? 0).abs())).div(2);
}
