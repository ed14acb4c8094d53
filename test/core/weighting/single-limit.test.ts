import { about, capped } from '../../support/capping';

test.each([
  [9.99, 9.99, '1'],
  [10, 10, '1'],
  [10.01, 10, '0.9988899988899989'], // (10 ÷ 10.01) ÷ (90 ÷ 89.99)
])('in ELE40 a weight of %d%% becomes %d%%', (uncapped, weight, factor) => {
  const { weights, factors, satisfied } = capped('ELE40', [uncapped], 20);
  expect([weights[0], factors[0], factors[1], satisfied]).toEqual([weight, factor, '1', true]);
});

test('it repeats until none is above, and factors are rounded to 16 places', () => {
  const { weights, factors } = capped('ELE40', [50, 9], 41);
  expect(weights.slice(0, 3)).toEqual(about(10, 10, 80 / 41));
  expect(factors.slice(0, 3)).toEqual(['0.1025', '0.5694444444444444', '1']);
});

test.each([
  [9, false],
  [10, true],
])('%d companies end up equal; satisfied: %s', (count, satisfied) => {
  expect(capped('ELE40', [50], count - 1)).toMatchObject({
    weights: about(...Array(count).fill(100 / count)),
    satisfied,
  });
});
