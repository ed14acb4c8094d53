import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEMO_MARKET } from '../../../src/demo/demo-market';
import { writeMarket } from '../../../src/demo/write-market';
import { calculate } from '../../../src/services/calculation/calculate';
import { openExport } from '../../../src/services/export/csv-export';
import { importFiles } from '../../../src/services/import/import-files';
import { findIndex, snapshotAt } from '../../../src/services/indices/find-index';
import { reconcile } from '../../../src/services/tracker/reconcile/reconcile';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';
import { Fund, rowsOf } from './fund';
import { definition, largestGap, levelsOf, publish, written } from './small-market';

let store: Store;
let market: (kind: string) => string;

beforeAll(async () => {
  const folder = writeFiles();
  writeMarket({ ...DEMO_MARKET, to: '2022-01-31' }, folder);
  market = (kind) => readFileSync(join(folder, `${kind}.csv`), 'utf8');
  store = await createTestStore();
  await importFiles(store, [folder]);
  expect((await calculate(store, { indices: ['EOAS', 'EO100', 'EOWT30'] })).failed).toEqual([]);
}, 120_000);
afterAll(() => store.close());

async function constituentsOf(code: string, asOf: string) {
  let all = '';
  const index = await findIndex(await snapshotAt(store), code);
  for await (const text of (await openExport(index, 'constituents', { asOf })).text()) all += text;
  return all;
}

describe.each([
  ['EOAS', 'eoat', ['CA', 'CD', 'IS', 'IC', 'SB']],
  ['EOWT30', 'eowt30t', ['CA', 'CD', 'SW']],
])('%s', (code, prefix, codes) => {
  let files: Record<string, string>;
  beforeAll(async () => (files = await written(store, { code, days: {} })), 60_000);
  const fileOf = (name: string, date: string) =>
    files[`${date.slice(0, 4)}/${name}${date.slice(8)}${date.slice(5, 7)}.csv`]!;

  test("a fund reproduces a year from one day's constituents, prices and the files", async () => {
    const [start, ...levels] = (await levelsOf(store, code)).filter(({ date }) => date >= '2021-01-29');
    const closes = new Map<string, Map<string, number>>();
    for (const { date, security, close } of rowsOf(market('prices').split('\n')))
      closes.set(date!, (closes.get(date!) ?? new Map()).set(security, Number(close)));
    const constituents = await constituentsOf(code, start!.date);

    const fund = new Fund(constituents, fileOf('WIXR.', start!.date), Number(start!.price), Number(start!.totalReturn));
    const rebuilt = levels.map(({ date }) => {
      const byFile = fund.trade(fileOf(prefix, date), fileOf('WIXR.', date), closes.get(date) ?? new Map());
      return { date, price: fund.price, totalReturn: fund.totalReturn, byFile };
    });
    expect(levels.length).toBeGreaterThan(260);
    expect([...fund.codesSeen]).toEqual(expect.arrayContaining(codes));
    expect(largestGap(rebuilt, levels)).toBeLessThan(1e-6);
    expect(
      largestGap(
        rebuilt.map((day) => ({ ...day, price: day.byFile })),
        levels,
      ),
    ).toBeLessThan(1e-6);
  }, 60_000);

  test('its files reconcile with no breaks', async () => {
    const result = await reconcile(store, [writeFiles(files)]);
    expect(result.files.length).toBeGreaterThan(520);
    expect(result.files.flatMap(({ breaks }) => breaks)).toEqual([]);
  }, 60_000);
});

test.each([
  ['EOAS', 152],
  ['EOWT30', 1000],
])(
  "%s's files, imported over securities and prices alone, rebuild it",
  async (code, base) => {
    const copy = await createTestStore();
    try {
      const follower = definition('COPY', 'currency: USD', 'OFFICIAL').replace(
        '2024-03-04, value: 100',
        `2021-01-04, value: ${base}`,
      );
      const files = await written(store, { code, days: {} });
      await publish(
        copy,
        { 'copy.yaml': follower, 's.csv': market('securities'), 'p.csv': market('prices'), ...files },
        'OFFICIAL',
      );
      expect(largestGap(await levelsOf(copy, 'COPY'), await levelsOf(store, code))).toBeLessThan(1e-6);
      expect((await importFiles(copy, [writeFiles(files)], { universe: 'OFFICIAL' })).revision).toBeUndefined();
    } finally {
      await copy.close();
    }
  },
  120_000,
);

test.each(['EO100', 'EOWT30'])(
  "%s goes on from one day's constituents and level, and its files keep it in step for 250 days",
  async (code) => {
    const copy = await createTestStore();
    try {
      const theirs = (await levelsOf(store, code)).slice(-251);
      const { date, price, totalReturn } = theirs[0]!;
      const start = { 'constituents.csv': await constituentsOf(code, date), 'fx.csv': market('fx') };
      const follower = definition('COPY', 'currency: USD', 'OFFICIAL').replace(
        '2024-03-04, value: 100',
        `${date}, value: ${price}`,
      );
      const files = { ...start, 'copy.yaml': follower, 's.csv': market('securities'), 'p.csv': market('prices') };
      await importFiles(copy, [writeFiles(files)], { set: { universe: 'OFFICIAL' } });
      const trackers = Object.entries(await written(store, { code, days: { from: theirs[1]!.date } })).filter(
        ([name]) => !name.includes('WIXR'),
      );
      expect(trackers).toHaveLength(250);
      await importFiles(copy, [writeFiles(Object.fromEntries(trackers.slice(0, -2)))], { universe: 'OFFICIAL' });
      for (const [name, text] of trackers.slice(-2)) await publish(copy, { [name]: text }, 'OFFICIAL');

      const ours = await levelsOf(copy, 'COPY');
      expect(ours[0]).toEqual({ date, price, totalReturn: price });
      // The copy's total return starts at the price level.
      const rebased = theirs.map((level) => ({ ...level, totalReturn: (+level.totalReturn * +price) / +totalReturn }));
      expect(largestGap(ours, rebased)).toBeLessThan(1e-6);
    } finally {
      await copy.close();
    }
  },
  120_000,
);
