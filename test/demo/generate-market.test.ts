import { KINDS } from '../../src/core/facts/kinds';
import { ACTION_TYPES } from '../../src/core/facts/vocabulary';
import { MARKET_KINDS } from '../../src/demo/rows';
import { marketTables, marketTexts } from './market-tables';

const OPTIONS = { seed: 7, securities: 120, from: '2022-01-03', to: '2023-06-30', eventRate: 8 };
const tables = marketTables(OPTIONS);
const closes = new Map(tables.prices.map((row) => [`${row.security} ${row.date}`, Number(row.close)]));

function closeBefore(security: string, date: string) {
  return Number(tables.prices.findLast((row) => row.security === security && row.date! < date)!.close);
}

test('a seed always gives the same files, and another seed gives others', () => {
  const small = { ...OPTIONS, to: '2022-03-31' };
  expect(marketTexts(small)).toEqual(marketTexts(small));
  expect(marketTexts({ ...small, seed: 8 }).prices).not.toEqual(marketTexts(small).prices);
});

test('a later last day only adds rows, and ends memberships', () => {
  const shorter = marketTexts({ ...OPTIONS, to: '2022-09-30' });
  const longer = marketTexts(OPTIONS);
  const rewritten = MARKET_KINDS.filter((kind) => !longer[kind].startsWith(shorter[kind]));
  expect(rewritten).toEqual(['universes']);
});

test.each(MARKET_KINDS)('%s has rows, with every required cell and no key twice', (kind) => {
  const { required, key } = KINDS[kind];
  const rows = tables[kind];
  const keyColumns = kind === 'green_revenues' ? [...key, 'micro_sector'] : key;
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter((row) => required.some((column) => !row[column]))).toEqual([]);
  expect(new Set(rows.map((row) => keyColumns.map((column) => row[column]).join())).size).toBe(rows.length);
});

test('every type of action and all five universes occur', () => {
  expect(new Set(tables.actions.map((row) => row.type))).toEqual(new Set(ACTION_TYPES));
  expect(new Set(tables.universes.map((row) => row.universe)).size).toBe(5);
});

test('prices are as traded: they move by the terms of a split or consolidation on its ex-date', () => {
  const actions = tables.actions.filter((row) => row.type === 'split' || row.type === 'consolidation');
  expect(actions.length).toBeGreaterThan(5);
  for (const { security, ex_date, new: issued, old } of actions) {
    const adjusted = (closeBefore(security!, ex_date!) * Number(old)) / Number(issued);
    expect(Math.abs(closes.get(`${security} ${ex_date}`)! / adjusted - 1)).toBeLessThan(0.1);
  }
});

test('an exchange has no prices on its holidays, while others trade', () => {
  const countryOf = new Map(tables.securities.map((row) => [row.security, row.country]));
  const trading = new Set(tables.prices.map((row) => `${countryOf.get(row.security)} ${row.date}`));
  expect(tables.holidays.filter((row) => trading.has(`${row.calendar} ${row.date}`))).toEqual([]);
  expect(tables.holidays).toContainEqual({ calendar: 'GB', date: '2022-09-19', open: '' });
  expect(trading).toContain('US 2022-09-19');
});

test('new issues keep the market near its size', () => {
  const quoted = tables.prices.filter((row) => row.date === OPTIONS.to).length;
  expect(new Set(tables.securities.map((row) => row.security)).size).toBeGreaterThan(140);
  expect(Math.abs(quoted - OPTIONS.securities)).toBeLessThan(12);
});
