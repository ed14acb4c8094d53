import { decimal } from '../../src/core/values/decimal';
import type { Store } from '../../src/store/connection/open-store';
import { describeWithCases } from '../support/cases';
import { calculatedCase, levelsOf, readExpected } from './support';

describeWithCases("NSE's published series are reproduced to 0.15 points", () => {
  let store: Store;
  beforeAll(async () => void (store = await calculatedCase('nifty')));
  afterAll(() => store.close());

  test.each([
    ['N50TR', 'totalReturn'],
    ['N50EW', 'price'],
    ['TOP10EW', 'price'],
    ['N50X2', 'price'],
  ])('%s', async (code, field) => {
    const levels = await levelsOf(store, code);
    const published = readExpected('nifty', 'published.csv').filter(({ index }) => index === code);
    const scale = decimal(published[0].level).div(levels.get(published[0].date)[field]);
    const ours = (date: string) => scale.times(levels.get(date)?.[field] ?? 0);
    const breaks = published.filter(({ date, level }) => ours(date).minus(level).abs().gt('0.15'));
    expect(published.length).toBeGreaterThan(20);
    expect(breaks.slice(0, 3).map((row) => [row, ours(row.date).toFixed(2)])).toEqual([]);
  });
});
