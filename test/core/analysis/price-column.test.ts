import { PriceColumn } from '../../../src/core/analysis/price-column';

const DATES = ['2024-01-02', '2024-01-03', '2024-01-04'];
const ONE = 10n ** 32n;

test.each([
  ['0', 0n],
  ['12.5', (125n * ONE) / 10n],
  ['0.00000001', 10n ** 24n],
  ['0.000000001', 10n ** 23n],
  // 2^53 − 1 and 2^53 + 1, in 10^-8.
  ['90071992.54740991', 9007199254740991n * 10n ** 24n],
  ['90071992.54740993', 9007199254740993n * 10n ** 24n],
  ['123456789012345678901', 123456789012345678901n * ONE],
])('holds %s exactly, from inside a longer text', (price, expected) => {
  const column = new PriceColumn('S', DATES);
  column.set(1, `7.25 ${price} 8`, 5, 5 + price.length);
  expect(column.on(1)).toBe(expected);
});

test('sums short and long prices, each as it was last set', () => {
  const column = new PriceColumn('S', DATES);
  ['1.0000000001', '5', '100'].forEach((price, day) => column.set(day, price));
  column.set(0, '2');
  column.set(1, '0.0000000005');
  expect(column.sumTimes([3n, -2_000_000_000n, 7n], 0, 2)).toBe((6n - 1n) * ONE);
});

test('names a day that has no price', () => {
  const column = new PriceColumn('S', DATES);
  column.set(0, '2');
  expect(() => column.sumTimes([1n, 1n], 0, 2)).toThrow('S is held with no price on 2024-01-03');
});
