import type { IsoDate } from '../../core/values/date';
import { type Decimal, type DecimalText, ZERO } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import { IndexComposition } from '../compositions/composition';
import type { WeighedLine } from '../compositions/weighed-line';
import type { DescribedSecurity } from '../securities/directory';
import { checkRange } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { serveFraction } from './period';

export interface WeightChange {
  readonly security: DescribedSecurity;
  /** Undefined where it was not held. */
  readonly weightBefore: DecimalText | undefined;
  readonly weightAfter: DecimalText | undefined;
  readonly change: DecimalText;
}

export interface CompositionDifference {
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly added: readonly WeightChange[];
  readonly removed: readonly WeightChange[];
  readonly kept: readonly WeightChange[];
}

/** Each list has the largest change first, up or down. Undefined where either date is before the launch. */
export async function compositionDifference(
  index: PublishedIndex,
  from: IsoDate,
  to?: IsoDate | null,
): Promise<CompositionDifference | undefined> {
  checkRange({ from, to });
  const [first, second] = await Promise.all([IndexComposition.of(index, from), IndexComposition.of(index, to)]);
  if (!first || !second) return undefined;
  const [before, after] = await Promise.all([weightsIn(first), weightsIn(second)]);
  const changes = [...new Map([...before, ...after])]
    .map(([id, { line }]) => ({
      id,
      line,
      exact: (after.get(id)?.weight ?? ZERO).minus(before.get(id)?.weight ?? ZERO),
    }))
    .sort((a, b) => b.exact.abs().comparedTo(a.exact.abs()) || compareText(a.id, b.id))
    .map(({ id, line, exact }) => ({
      security: line.security,
      weightBefore: before.get(id)?.line.weight,
      weightAfter: after.get(id)?.line.weight,
      change: serveFraction(exact),
    }));
  return {
    from: first.date,
    to: second.date,
    added: changes.filter(({ weightBefore }) => !weightBefore),
    removed: changes.filter(({ weightAfter }) => !weightAfter),
    kept: changes.filter(({ weightBefore, weightAfter }) => weightBefore && weightAfter),
  };
}

async function weightsIn(composition: IndexComposition): Promise<Map<string, { line: WeighedLine; weight: Decimal }>> {
  const [lines, weights] = await Promise.all([composition.lines(), composition.exactWeights()]);
  return new Map(lines.map((line) => [line.line.security, { line, weight: weights.get(line.line.security) ?? ZERO }]));
}
