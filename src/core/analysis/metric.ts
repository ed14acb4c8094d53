import { type Decimal, type DecimalText, sum } from '../values/decimal';

export interface Metric {
  /** Undefined where no weight has the figure. */
  readonly value: Decimal | undefined;
  readonly coverage: Decimal;
}

/** The mean of a figure by weight, over the lines that have it. Coverage is their weight. */
export function weightedMean(lines: readonly { readonly weight: Decimal; readonly figure?: DecimalText }[]): Metric {
  const covered = lines.filter(({ figure }) => figure !== undefined);
  const coverage = sum(covered.map(({ weight }) => weight));
  const total = sum(covered.map(({ weight, figure = '0' }) => weight.times(figure)));
  return { value: coverage.isZero() ? undefined : total.div(coverage), coverage };
}
