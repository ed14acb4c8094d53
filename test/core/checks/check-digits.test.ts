import { badCheckDigits } from '../../../src/core/checks/check-digits';

const faults = (codes: object) => badCheckDigits({ security: 'AAA', ...codes }).map(({ message }) => message);

test.each([{ isin: 'US0378331005' }, { isin: 'AU0000XVGZA3' }, { sedol: '0263494' }, { sedol: 'B0YBKJ7' }, {}])(
  'accepts the published code %j',
  (codes) => expect(faults(codes)).toEqual([]),
);

test('finds swapped digits in each code', () => {
  expect(faults({ isin: 'US0373831005', sedol: '0264394' })).toEqual([
    "AAA's ISIN US0373831005 has a wrong check digit. Check it for a slip.",
    "AAA's SEDOL 0264394 has a wrong check digit. Check it for a slip.",
  ]);
});

test('finds a code of the wrong length', () => {
  expect(faults({ isin: 'US037833100' })).toEqual([expect.stringContaining('is not of the right form')]);
});
