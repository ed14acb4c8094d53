import type { Attribute } from '../attributes/attribute';
import type { WeightingRule } from '../definition/rules';
import { decimal, Decimal, type DecimalText, ONE, sum } from '../values/decimal';
import { groupBy } from '../values/order';

/** A constituent, as a weighting sees it on the price date. */
export interface Weighed {
  readonly id: string;
  readonly company: string;
  /** Undefined if it has no share count. */
  readonly investable: Decimal | undefined;
  /** The attribute that it is weighted or tilted by. */
  readonly attribute: Attribute | undefined;
}

/**
 * Each line's weight, before scaling to a sum of 1. `equal` gives each company 1, and `by` its attribute. `tilt` is
 * investable value × attribute^power. An attribute that is a line's own is not shared with its company's other lines.
 */
export function formulaWeights(weighting: WeightingRule, lines: readonly Weighed[]): Map<string, Decimal> {
  if (typeof weighting === 'object' && 'tilt' in weighting) {
    return new Map(lines.map((line) => [line.id, raised(line.attribute, weighting.power).times(line.investable ?? 0)]));
  }
  const weights = new Map<string, Decimal>();
  for (const ofCompany of groupBy(lines, ({ company }) => company).values()) {
    const sharing = ofCompany.filter(({ attribute }) => !attribute?.ofLine);
    for (const line of ofCompany) {
      const figure = decimal(line.attribute?.number ?? '1');
      weights.set(line.id, sharing.includes(line) ? figure.times(shareOf(line, sharing)) : figure);
    }
  }
  return weights;
}

const POWERS = new WeakMap<Attribute, Map<DecimalText, Decimal>>();

/** A fractional power costs more than the rest of a line's review, and indices share their attributes. */
function raised(attribute: Attribute | undefined, power: DecimalText): Decimal {
  if (attribute?.number === undefined) return ONE;
  const known = POWERS.get(attribute) ?? new Map<DecimalText, Decimal>();
  const result = known.get(power) ?? decimal(attribute.number).pow(power);
  POWERS.set(attribute, known.set(power, result));
  return result;
}

/** A company's weight is shared by investable value, or equally where one of its lines has no share count. */
function shareOf({ investable }: Weighed, lines: readonly Weighed[]): Decimal {
  const values = lines.flatMap((line) => line.investable ?? []);
  const total = sum(values);
  return investable && values.length === lines.length && !total.isZero()
    ? investable.div(total)
    : ONE.div(lines.length);
}
