import { DecimalScalar } from '../../../src/api/schema/scalars';

test.each([
  ['100', '100'],
  ['100.00', '100'],
  ['0.0', '0'],
  ['10.050', '10.05'],
  ['007.5', '7.5'],
  ['1.5e3', '1500'],
])('the Decimal %s is read as %s', (text, read) => {
  expect(DecimalScalar.parseValue(text)).toBe(read);
});
