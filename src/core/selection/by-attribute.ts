import type { Attribute, AttributeView } from '../attributes/attribute';
import { attributeOf, describeAttribute } from '../attributes/attribute-of';
import type { AttributeRanking } from '../definition/rules';
import type { Finding } from '../screens/screen';
import { decimal, Decimal, sum } from '../values/decimal';
import { brief } from '../values/wording';
import type { Measure } from './ranking';

const UNRANKED = new Decimal(-Infinity);

/** A company stands where the best of its eligible lines does, but its `market_cap` is theirs together. */
export function byAttribute({ attribute: name, order }: AttributeRanking, view: AttributeView): Measure {
  const sign = order === 'ascending' ? -1 : 1;
  return (_, lines) => {
    const values = lines.flatMap(({ line }) => attributeOf(view, line, name)?.number ?? []).map(decimal);
    // Only an override lets such a company come this far.
    if (values.length === 0) return { scores: [UNRANKED], figure: `no ${name} on file` };
    const addsUp = name === 'market_cap' && lines.every(({ line }) => attributeOf(view, line, name)?.ofLine);
    const score = addsUp ? sum(values).times(sign) : Decimal.max(...values.map((value) => value.times(sign)));
    return { scores: [score], figure: `${name} at ${brief(score.times(sign).toString())}` };
  };
}

/** A line with no number to be ranked by is passed over. */
export function rankable(name: string, attribute: Attribute | undefined): Finding | undefined {
  if (attribute?.number !== undefined) return undefined;
  return {
    passed: false,
    rule: 'attributes',
    text: `${describeAttribute(name, attribute)}; a number is needed to rank it`,
  };
}
