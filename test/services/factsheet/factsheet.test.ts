import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { factsheetOf, type FactsheetQuery } from '../../../src/services/factsheet/factsheet';
import { findIndex, snapshotAt } from '../../../src/services/indices/find-index';
import { createKey } from '../../../src/services/keys/manage-keys';
import type { Store } from '../../../src/store/connection/open-store';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { publish } from '../../support/published';
import { startTestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { MARKET } from '../../web/small-market';

let store: Store;

const wordsOf = (html: string) => html.replace(/<style>.*<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');

async function sheet(code: string, query: FactsheetQuery = {}, knownAt = '1') {
  return wordsOf((await factsheetOf(await findIndex(await snapshotAt(store, knownAt), code), query)).html);
}

beforeAll(async () => {
  store = await createTestStore();
  await publish(store, {
    ...MARKET,
    'spent.yaml': [
      ...['code: SPENT', 'name: Spent', 'currency: USD'],
      ...['underlying: { index: TOP2, returnType: price }', 'decrement: { points: 7300 }'],
    ],
    'late.yaml': ['code: LATE', 'name: Late', 'currency: USD', 'external: true'],
    'late.csv': ['index,date,level,total_return', 'LATE,2024-05-01,100,200', 'LATE,2024-07-01,110,230'],
  });
  await publish(store, { 'prices.csv': ['date,security,close', '2024-07-02,A,103'] });
});
afterAll(() => store.close());

test('it gives the level, returns, holdings, metrics and publication', async () => {
  const text = await sheet('TOP2');
  for (const part of [
    'Price level, USD 1,300.00 Day +30.00% Constituents 2 Market value $130bn',
    '1M 3M 6M Since launch Price +30.00% +30.00% +30.00% +30.00% Total return +62.50%',
    'Calendar years Total return, USD Series 2024 TOP2 +62.50%',
    // Of 130 daily returns, one is 25% and one is 30%: √((0.1525 − 0.55² ÷ 130) ÷ 129 × 252).
    'Volatility, p.a. Since launch TOP2 54.2% Maximum drawdown Since launch TOP2 0.0%',
    'Alder ALD Utilities United States $90bn 69.23% =Cedar – – Canada $40bn 30.77%',
    'Utilities 1 69.2% Not on file 1 30.8%',
    'Environmental score 4.00 69.2% Carbon intensity 170 100.0%',
    'From publication 1 of',
  ])
    expect(text).toContain(part);
  expect(await sheet('TOP2', {}, '2')).toMatch(/USD 1,430.00 .* From publication 2 of/);
});

test('a benchmark with no total return is compared on prices', async () => {
  const text = await sheet('TOP2', { benchmark: 'BENCH' });
  expect(text).toContain('Calendar years Price, USD Series 2024 TOP2 +30.00% BENCH, price +20.00%');
  expect(text).toContain('2 Jan 2024 to 2 Jul 2024 Excess return +10.00%');
});

test('a benchmark has no figure for a period that starts before it does, and says where it ends', async () => {
  const text = await sheet('TOP2', { benchmark: 'LATE' });
  expect(text).toContain('LATE, to 1 Jul 2024 +15.00% – – – Calendar years');
  expect(text).toContain('1 May 2024 to 1 Jul 2024 Excess return +10.00%'); // 25% − 15%
});

test('an index with levels alone has its months on the second sheet', async () => {
  expect(await sheet('BENCH')).toContain('2024 4.2% – – – – 10.0% 9.1% – – – – – 25.0%');
  expect(await sheet('DEC')).toMatch(/Level, USD 1,063.70 .* 2024 −2.9% /);
});

test.each([
  ['TOP2', '2024-01-02', 'Price level, USD 1,000.00'],
  ['SPENT', undefined, 'Level, USD 0.00'],
])('%s on %s has no figure that is not a number', async (code, date, level) => {
  const { html } = await factsheetOf(await findIndex(await snapshotAt(store), code), { date });
  expect(wordsOf(html)).toContain(level);
  expect(html).not.toMatch(/NaN|Infinity|∞|undefined|<img|<script/);
});

test.each([
  [{ date: '2023-12-29' }, 'TOP2 has no close by 2023-12-29. Give a date from 2024-01-02 on.'],
  [{ benchmark: 'NOPE' }, 'No index "NOPE" is published.'],
  [{ benchmark: 'LATE', date: '2024-02-01' }, 'TOP2 and LATE have no close in common by 2024-02-01.'],
])('%j is refused', (query, message) => expect(sheet('TOP2', query)).rejects.toThrow(message));

test('the command writes the file whole, or not at all', async () => {
  const out = join(writeFiles(), 'top2.html');
  expect(await runCli(['factsheet', 'TOP2', '--out', out, '--benchmark', 'NOPE'], { store })).toMatchObject({
    status: 1,
  });
  expect(existsSync(out)).toBe(false);
  expect(await runCli(['factsheet', 'TOP2', '--out', out, '--date', '2024-06-23'], { store })).toMatchObject({
    status: 0,
    stdout: `Wrote TOP2's factsheet for 2024-06-21 to ${out}.\n`,
  });
  expect(wordsOf(readFileSync(out, 'utf8'))).toContain('At the close of 21 Jun 2024');
});

test('the route follows keys and budgets', async () => {
  const server = await startTestServer(store, { requireKeys: true, limits: { budget: 3000 } });
  const { token } = await createKey(store, { indices: ['DEC'] });
  const full = (await createKey(store, { name: 'full' })).token;
  const get = (path: string, key?: string) =>
    fetch(`${server.url}/downloads/${path}`, { headers: key ? { authorization: `Bearer ${key}` } : {} });
  try {
    expect((await get('DEC/factsheet.html')).status).toBe(401);
    expect((await get('TOP2/factsheet.html', token)).status).toBe(404);
    expect((await get('DEC/factsheet.html?date=June', token)).status).toBe(400);
    expect(await (await get('DEC/factsheet.html?benchmark=TOP2', token)).text()).toContain('The indices are DEC.');
    expect(await (await get('DEC/factsheet.html', token)).text()).toContain('the return of another index');
    // Three levels of 131 days cost more than the whole budget.
    const statuses = [];
    for (let tries = 0; tries < 2; tries++) statuses.push((await get('TOP2/factsheet.html', full)).status);
    expect(statuses).toContain(429);
  } finally {
    await server.close();
  }
});
