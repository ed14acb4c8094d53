import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startIndex, type StartOptions } from '../../../src/services/init/start-index';
import { writeFiles } from '../../support/files';

const closes = (...rows: string[]) =>
  ['Date,Open,High,Low,Close', ...rows.map((row) => row.replace(',', ',1,1,1,'))].join('\n');
const DAYS = closes('2025-03-03,10', '2025-03-04,11');

async function start(files: Record<string, string>, options: Partial<StartOptions> = {}, out = writeFiles()) {
  const started = await startIndex([writeFiles(files)], { code: 'MINE', weighting: 'equal', out, ...options });
  return {
    ...started,
    securities: () => readFileSync(join(out, 'securities.csv'), 'utf8').trim().split('\n').slice(1),
  };
}

test('tickers come from the names of files, and currencies from their endings, their prices or the flags', async () => {
  const files = {
    'KAY.L.csv': DAYS,
    'lee_us_d.csv': DAYS,
    'daily_EM.csv': closes('2025-03-03,€5'),
    'OAK.B (1).csv': closes('2025-03-05,7'),
    'PIP.csv': DAYS,
    '^GSPC.csv': DAYS,
  };
  const { definition, securities, unrated } = await start(files, { currency: 'USD', currencies: { PIP: 'CHF' } });
  expect(securities()).toEqual([
    'EM,EUR,EM,',
    'KAY.L,GBX,KAY,GB',
    'LEE.US,USD,LEE,US',
    'OAK.B,USD,OAK.B,',
    'PIP,CHF,PIP,',
    '^GSPC,USD,^GSPC,',
  ]);
  expect(definition).toMatchObject({
    constituents: ['EM', 'KAY.L', 'LEE.US', 'OAK.B', 'PIP'],
    start: '2025-03-03',
    calendar: undefined,
  });
  expect(unrated).toEqual(['CHF', 'EUR', 'GBP']);
});

test('a download of many tickers in one market needs no flag', async () => {
  const download = 'Price,Close,Close\nTicker,1333.T,9990.T\nDate,,\n2025-03-03,10,20\n';
  expect((await start({ 'all.csv': download })).definition).toMatchObject({
    currency: 'JPY',
    calendar: 'XTKS',
    constituents: ['1333.T', '9990.T'],
  });
});

test.each([
  ['Add --currency USD', { 'KAY.csv': DAYS }, {}],
  ["Choose the index's currency", { 'KAY.L.csv': DAYS, 'LEE.T.csv': DAYS }, {}],
  ['--currency names KEY', { 'KAY.csv': DAYS }, { currencies: { KEY: 'USD' } }],
  ['call the file by its id', { 'prices.csv': DAYS }, { currency: 'USD' }],
  ['up to 32 letters', { 'KAY.csv': DAYS }, { currency: 'USD', code: 'my index' }],
])('it asks for what it cannot know: %s', async (message, files, options) => {
  await expect(start(files, options)).rejects.toThrow(message);
});

test('it overwrites nothing', async () => {
  const out = writeFiles({ 'securities.csv': 'mine' });
  await expect(start({ 'KAY.L.csv': DAYS }, {}, out)).rejects.toThrow('would be overwritten');
  expect(readFileSync(join(out, 'securities.csv'), 'utf8')).toBe('mine');
});
