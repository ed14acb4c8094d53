import type { Attribute } from '../attributes/attribute';
import { attributeOf, describeAttribute, STORED_NUMBER } from '../attributes/attribute-of';
import type { AttributeLimits, Screens } from '../definition/rules';
import { decimal } from '../values/decimal';
import { listOf } from '../values/wording';
import type { Screen } from './screen';

const BOUNDS = [
  { key: 'atLeast', holds: (order: number) => order >= 0, needs: (limit: string) => `${limit} or more` },
  { key: 'above', holds: (order: number) => order > 0, needs: (limit: string) => `more than ${limit}` },
  { key: 'atMost', holds: (order: number) => order <= 0, needs: (limit: string) => `${limit} or less` },
  { key: 'below', holds: (order: number) => order < 0, needs: (limit: string) => `less than ${limit}` },
] as const;

/** Each attribute must be within its limits. Where a number is needed, a text counts as missing. */
export const attributes: Screen<Screens['attributes']> = (byName, { line }, screening) => {
  const texts: string[] = [];
  for (const [name, limits] of Object.entries(byName)) {
    const attribute = attributeOf(screening.attributes, line, name);
    const { passed, needs } = judge(attribute, limits);
    const text = `${describeAttribute(name, attribute)}; ${needs}`;
    if (!passed) return { passed, rule: 'attributes', text };
    texts.push(text);
  }
  return texts.length > 0 ? { passed: true, rule: 'attributes', text: texts.join('; and ') } : undefined;
};

function judge(attribute: Attribute | undefined, limits: AttributeLimits): { passed: boolean; needs: string } {
  const { only, except, missing } = limits;
  const tests = BOUNDS.flatMap(({ key, holds, needs }) => {
    const limit = limits[key];
    if (limit === undefined) return [];
    const passed = attribute?.number === undefined ? undefined : holds(decimal(attribute.number).comparedTo(limit));
    return { passed, needs: `${needs(limit)} is needed` };
  });
  if (only) tests.push({ passed: attribute && isAmong(attribute, only), needs: `the index takes ${listOf(only)}` });
  if (except)
    tests.push({
      passed: attribute && !isAmong(attribute, except),
      needs: `the index excludes ${listOf(except, 'and')}`,
    });

  const failed = tests.find(({ passed }) => passed === false);
  if (failed) return { passed: false, needs: failed.needs };
  if (attribute && tests.every(({ passed }) => passed))
    return { passed: true, needs: tests.map(({ needs }) => needs).join(', and ') || 'it need only be on file' };
  const lack = attribute ? 'that is no number, and a line without one' : 'a line without one';
  return { passed: missing === 'pass', needs: `${lack} ${missing === 'pass' ? 'passes' : 'fails'}` };
}

/** Case is ignored, since a spreadsheet writes TRUE for true. */
function isAmong({ number, text = '' }: Attribute, listed: readonly string[]): boolean {
  return listed.some((each) =>
    number === undefined
      ? each.toLowerCase() === text.toLowerCase()
      : STORED_NUMBER.test(each) && decimal(each).eq(number),
  );
}
