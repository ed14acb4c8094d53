import { fictionalIsin, fictionalSedol } from '../../src/demo/identifiers';

// ZZ is 35 35. From the right, 1 doubles to 2, and of 3 5 3 5 the threes double to 6: 2 + 6 + 5 + 6 + 5 = 24.
test('an ISIN has the private-use prefix and a Luhn check digit', () => {
  expect(fictionalIsin(1)).toBe('ZZ0000000016');
});

// 9×1 + 1×3 + 2×1 + 3×7 + 4×3 + 5×9 = 92.
test('a SEDOL is in the private-use range and has its check digit', () => {
  expect(fictionalSedol(12345)).toBe('9123458');
});
