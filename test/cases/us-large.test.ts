import { describeWithCases } from '../support/cases';
import { calculatedCase, levelBreaks, readExpected } from './support';

describeWithCases('100 large US companies', () => {
  test('agree with a separate implementation in every currency and return type', async () => {
    const store = await calculatedCase('us-large');
    try {
      const expected = readExpected('us-large', 'levels.csv');
      expect(new Set(expected.map(({ currency }) => currency))).toEqual(new Set(['USD', 'EUR', 'GBP', 'JPY', 'LOCAL']));
      expect(await levelBreaks(store, expected)).toEqual([]);
    } finally {
      await store.close();
    }
  });
});
