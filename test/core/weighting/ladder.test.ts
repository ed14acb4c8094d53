import { about, capped } from '../../support/capping';
import { nth } from '../../support/engine';

const ladder = (largest: number[], others = 50) => capped('EO100', largest, others);

test.each<[string, number[], string, number[]]>([
  ['those above 5% weigh 39.99%', [10, 10, 10, 9.99], 'stage 1', [10, 10, 10, 9.99]],
  ['they weigh 40%, with four at 10%', [10, 10, 10, 10], 'stage 1', [10, 10, 10, 10]],
  ['they weigh 40.01%', [8.01, 8, 8, 8, 8], 'stage 2(d)', [(8.01 * 93) / 92, (8 * 93) / 92, (8 * 93) / 92, 7]],
  ['a fifth weighs 4.99%', [10, 10, 10, 10, 4.99], 'stage 1', [10, 10, 10, 10, 4.99]],
  ['a fifth weighs 5%', [10, 10, 10, 10, 5], 'stage 1', [10, 10, 10, 10, 5]],
  ['a fifth weighs 5.01%', [10, 10, 10, 10, 5.01], 'stage 2(d)', [10, 9, 8, 7, (5.01 * 66) / 60]],
  ['one step is enough', [12, 12, 7, 7, 5.6], 'stage 2(b)', [10, 9, (7 * 81) / 76]],
  ['the test holds with the third still at 10%', [15, 14, 13, 4.3, 4.3], 'stage 2(c)', [10, 9, 8, (4.3 * 73) / 58]],
  ['five stand at 10%', [20, 15, 12, 10, 8], 'stage 2(e)', [10, 9, 8, 7, 6, 1.2]],
  ['stage 3 sends it round again', [9.9, 8.9, 7.9, 6.9, 5.9, 5.8], 'stage 2(e)', [10, 9, 8, 7, 6, 4, 1.12]],
])('where %s', (_, largest, lastStep, expected) => {
  const { weights, steps, satisfied } = ladder(largest);
  expect([weights.slice(0, expected.length), steps.at(-1)?.name, satisfied]).toEqual([
    about(...expected),
    lastStep,
    true,
  ]);
});

test.each<[string, number, number, number, number]>([
  ['stage 1', 1, 9.99, 10, 10.01],
  ['stage 2(b)', 2, 8.99, 9, 9.01],
  ['stage 2(c)', 3, 7.99, 8, 8.01],
  ['stage 2(d)', 4, 6.99, 7, 7.01],
  ['stage 2(e)', 5, 5.99, 6, 6.01],
  // Cutting the sixth from 5.5% to 4% lifts 3.9375% to 4%.
  ['stage 2(f)', 7, 3.93, 3.9375, 3.94],
])('%s caps company %d only when it is above its limit', (name, rank, ...weights) => {
  const isCapped = (weight: number) =>
    ladder([9.5, 8.5, 7.5, 6.5, 5.6, 5.5, 2].with(rank - 1, weight))
      .steps.find((step) => step.name === name)
      ?.keys.includes(nth(rank));
  expect(weights.map(isCapped)).toEqual([false, false, true]);
});

test('where none is left uncapped, the result is the 10% one and is not satisfied', () => {
  const { weights, satisfied } = ladder([20, 15, 12, 10, 8], 11);
  expect([weights.slice(0, 6), satisfied]).toEqual([about(10, 10, 10, 10, 10, 50 / 11), false]);
});
