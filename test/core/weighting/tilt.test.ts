import type { Tilt } from '../../../src/core/definition/rules';
import { type Decimal, decimal } from '../../../src/core/values/decimal';
import { tilt } from '../../../src/core/weighting/tilt';
import { about, asPercent, cappingOf, percentages } from '../../support/capping';
import { nth } from '../../support/engine';

/** `industries` has a letter for each company, and `firstRatio` is the first one's GRR; the others have none. */
function tilted(values: Decimal[], { industries = '', underlying = { X: 100 } as object, firstRatio = '0' } = {}) {
  const companies = values.map((value, at) => ({
    key: nth(at + 1),
    value,
    industry: industries[at] ?? 'X',
    greenRevenues: decimal(at === 0 ? firstRatio : '0'),
  }));
  const sizes = new Map(Object.entries(underlying).map(([industry, size]) => [industry, decimal(String(size))]));
  const { items, satisfied } = tilt(cappingOf('R1GR50') as Tilt, companies, sizes);
  return { weights: items.map(asPercent), factors: items.map(({ factor }) => factor.toNumber()), satisfied };
}

test('targets are value × (1 + GRR)², and the factor is the weight over that in the underlying', () => {
  const { weights, factors } = tilted(percentages([], 20), { firstRatio: '0.2', underlying: { X: 400 } });
  expect(weights.slice(0, 2)).toEqual(about(144 / 20.44, 100 / 20.44));
  expect(factors.slice(0, 2)).toEqual(about(144 / 20.44 / 1.25, 100 / 20.44 / 1.25));
});

test.each([
  [0.49, 0.5],
  [0.5, 0.5],
  [0.51, 0.51],
  [9.99, 9.99],
  [10, 10],
  [10.01, 10],
])('a target of %d%% gives %d%%', (target, weight) => {
  const { weights, satisfied } = tilted(percentages([target], 20));
  expect([weights.slice(0, 2), satisfied]).toEqual([about(weight, (100 - weight) / 20), true]);
});

test.each([
  [24.99, 25],
  [25, 25],
  [25.01, 25.01],
  [54.99, 54.99],
  [55, 55],
  [55.01, 55],
])('an industry that is two fifths of the underlying, with a target of %d%%, weighs %d%%', (target, weight) => {
  const { weights, satisfied } = tilted(percentages(Array(10).fill(target / 10), 20), {
    industries: 'X'.repeat(10) + 'YZ'.repeat(10),
    underlying: { X: 40, Y: 30, Z: 30 },
  });
  expect([weights.slice(9, 12), satisfied]).toEqual([
    about(weight / 10, (100 - weight) / 20, (100 - weight) / 20),
    true,
  ]);
});

test('a bound that an industry’s companies cannot reach moves to the nearest that they can', () => {
  const { weights, satisfied } = tilted(percentages([], 32), {
    industries: 'XX' + 'WYZ'.repeat(10),
    underlying: { X: 50, W: 20, Y: 15, Z: 15 },
  });
  expect([weights.slice(0, 3), satisfied]).toEqual([about(10, 10, 80 / 30), false]);
});

test('bounds that cannot hold together are dropped', () => {
  const industries = 'X' + 'Y'.repeat(19);
  const { weights, satisfied } = tilted(percentages([], 20), { industries, underlying: { X: 60, Y: 40 } });
  expect([weights.slice(0, 2), satisfied]).toEqual([[5, 5], false]);
});

test.each([
  [9, false],
  [10, true],
])('%d companies are weighted equally; satisfied: %s', (count, satisfied) => {
  expect(tilted(percentages([50], count - 1))).toMatchObject({
    weights: about(...Array(count).fill(100 / count)),
    satisfied,
  });
});
