import { about, capped } from '../../support/capping';

const fives = (count: number): number[] => Array(count).fill(5);

test.each([
  [5.99, 5.99],
  [6, 6],
  [6.01, 6],
])('in GRSII a weight of %d%% becomes %d%%', (uncapped, weight) => {
  expect(capped('GRSII', [uncapped], 50).weights[0]).toBe(weight);
});

test.each<[string, number[], number[]]>([
  ['those above 4.5% weigh 44.99%', [...fives(8), 4.99], [5, 4.99]],
  ['they weigh 45%', fives(9), [5, 5]],
  ['they weigh 45.01%', [5.01, ...fives(8)], [(5 * 95.5) / 95, 4.5]],
  ['a tenth weighs 4.49%', [...fives(9), 4.49], [5, 5, 4.49]],
  ['a tenth weighs 4.5%', [...fives(9), 4.5], [5, 5, 4.5]],
  ['a tenth weighs 4.51%', [...fives(9), 4.51], [(5 * 91) / 90.49, 4.5, 4.5]],
])('where %s', (_, largest, fromEighth) => {
  const { weights, satisfied } = capped('GRSII', largest, 50);
  expect([weights.slice(7, largest.length), satisfied]).toEqual([about(...fromEighth), true]);
});

test('of twenty equal companies, the first seven by id take what the rest give up', () => {
  const { weights, satisfied } = capped('GRSII', [], 20);
  expect([weights.slice(6, 8), satisfied]).toEqual([about(41.5 / 7, 4.5), true]);
});

test('nineteen cannot meet the limits, so only 6% is applied', () => {
  const { weights, satisfied } = capped('GRSII', [20], 18);
  expect([weights.slice(0, 2), satisfied]).toEqual([about(6, 94 / 18), false]);
});
