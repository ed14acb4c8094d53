import type { Attribute } from '../attributes/attribute';
import { describeAttribute } from '../attributes/attribute-of';
import type { Rules } from '../definition/rules';
import { weightingAttribute } from '../definition/traits';
import { decimal } from '../values/decimal';
import type { Finding } from './screen';

/** A line takes a weight by an attribute, or a tilt by one, only where that is a number above 0. */
export function weighable(rules: Rules, attribute: Attribute | undefined): Finding {
  const { weighting } = rules;
  const name = weightingAttribute(rules);
  if (typeof weighting === 'string' || name === undefined)
    return { passed: true, rule: 'weighting', text: 'its company takes the same weight as every other' };
  const passed = attribute?.number !== undefined && decimal(attribute.number).gt(0);
  const use =
    'by' in weighting
      ? 'its weight is in proportion to that'
      : `its investable value is tilted by that to the power ${weighting.power}`;
  const text = `${describeAttribute(name, attribute)}; ${passed ? use : 'a number above 0 is needed to weigh it'}`;
  return { passed, rule: 'weighting', text };
}
