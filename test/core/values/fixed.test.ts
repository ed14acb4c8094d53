import fc from 'fast-check';
import { Decimal } from '../../../src/core/values/decimal';
import { fixed, over, times, toDigits, toPlaces } from '../../../src/core/values/fixed';

test.each([
  ['1.000000005', '1.00000000'],
  ['1.000000015', '1.00000002'],
  ['1.0000000050000001', '1.00000001'],
  ['999.999999995', '1000.00000000'],
  ['-0.000000001', '0.00000000'],
  ['-2.5', '-2.50000000'],
])('%s to eight places, half to even, is %s', (text, rounded) => {
  expect(toPlaces(fixed(text), 8)).toBe(rounded);
});

test('a half that a division has cut short is still a half', () => {
  expect(toPlaces(times(over(fixed('1.000000015'), fixed('7')), fixed('7')), 8)).toBe('1.00000002');
});

test.each([
  ['999.96', '1000'],
  ['0.099996', '0.1'],
  ['129960', '130000'],
  ['0.00012344', '0.0001234'],
  ['-1200', '-1200'],
])('%s to four digits is %s', (text, rounded) => {
  expect(toDigits(fixed(text), 4)).toBe(rounded);
});

test('products and quotients agree with decimal.js', () => {
  const figure = fc
    .tuple(fc.bigInt({ min: 1n, max: 10n ** 15n }), fc.integer({ min: 0, max: 6 }))
    .map(([digits, places]) => new Decimal(`${digits}e-${places}`));
  fc.assert(
    fc.property(figure, figure, (a, b) => {
      const [x, y] = [fixed(a.toString()), fixed(b.toString())];
      expect(toDigits(times(x, y))).toBe(a.times(b).toString());
      expect(toDigits(over(x, y), 20)).toBe(a.div(b).toSignificantDigits(20, Decimal.ROUND_HALF_UP).toString());
      expect(toPlaces(over(x, y), 8)).toBe(a.div(b).toFixed(8));
    }),
    { seed: 48, numRuns: 2000 },
  );
});
