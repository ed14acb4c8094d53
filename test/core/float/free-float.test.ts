import type { HolderKind } from '../../../src/core/facts/vocabulary';
import { freeFloatOf } from '../../../src/core/float/free-float';
import { familyOf, scenario } from '../../support/engine';

const { floatBands } = familyOf('EOAIM')[0]!.rules;

/** One holder's rows, oldest first. */
function floatAfter(...rows: [HolderKind, number][]) {
  const stakes = rows.map(([kind, share]) => ({ date: '', security: 'A', holder: 'H', kind, share: String(share) }));
  return Number(freeFloatOf({ freeFloat: '0.5', stakes }, floatBands));
}

test.each(['government', 'director', 'employee_plan', 'public_company', 'lock_in', 'strategic'] as const)(
  'a %s holding is restricted, however small',
  (kind) => expect(floatAfter([kind, 0.001])).toBe(0.999),
);

test('a portfolio holding is free, however large', () => expect(floatAfter(['portfolio', 0.9])).toBe(1));

describe.each(['sovereign_fund', 'private'] as const)('a %s holding', (kind) => {
  test.each([
    [[0.0999], 1],
    [[0.1], 0.9],
    [[0.1001], 0.8999],
    [[0.1, 0.0701], 0.9299],
    [[0.1, 0.07], 0.93],
    [[0.1, 0.0699], 1],
    [[0.1, 0.09, 0.08], 0.92],
    [[0.1, 0.06, 0.09], 1],
  ])('of %j leaves a float of %d', (shares, float) => {
    expect(floatAfter(...shares.map((share): [HolderKind, number] => [kind, share]))).toBe(float);
  });
});

test.each([
  [0.08, 1],
  [0.12, 0.92],
])('when a lock-in of %d ends and the holder has 8%%, the float is %d', (locked, float) => {
  expect(floatAfter(['lock_in', locked], ['private', 0.08])).toBe(float);
});

test.each([
  ['EOAIM', '0.4'],
  ['EOAS', '0.9'],
])('holders add up, and replace the reported float in EOAIM alone: %s weighs %s', (code, investability) => {
  const market = scenario(code).list('A', { float: 0.9 });
  market.holder('2024-05-01', 'A', 'director', 0.3).holder('2024-05-01', 'A', 'government', 0.3);
  expect(market.run('2024-05-01').position('A')?.investability).toBe(investability);
});
