import type { Store } from '../../src/store/connection/open-store';
import { describeWithCases } from '../support/cases';
import { agrees, calculatedCase, levelsOf, readExpected } from './support';

describeWithCases('other weightings agree with a separate implementation', () => {
  let store: Store;
  beforeAll(async () => void (store = await calculatedCase('us-large', 'weightings')));
  afterAll(() => store.close());

  test.each(['EQUAL', 'SCORED', 'TARGET'])('%s', async (code) => {
    const levels = await levelsOf(store, code);
    const expected = readExpected('weightings', 'levels.csv').filter(({ index }) => index === code);
    expect([...levels.keys()]).toEqual(expected.map(({ date }) => date));
    const breaks = expected.filter(({ date, price, total_return }) => {
      const level = levels.get(date);
      return !agrees(level.price, price) || !agrees(level.totalReturn, total_return);
    });
    expect(breaks.slice(0, 3).map((row) => [row, levels.get(row.date)])).toEqual([]);
  });
});
