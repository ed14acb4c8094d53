import { takeTicks } from '../../../src/core/live/take-ticks';
import type { Tick, TickKind } from '../../../src/core/live/tick-book';
import { officialHours } from '../../../src/core/live/timetable';
import { Calendar } from '../../../src/core/values/calendar';
import { alwaysOpen, TickPlayer } from '../../../src/demo/tick-player';
import { writeMarket } from '../../../src/demo/write-market';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { LiveWriter } from '../../../src/services/live/live-writer';
import { readLiveLevels } from '../../../src/services/live/standings';
import { latestPublication } from '../../../src/services/snapshot/latest-publication';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';

let store: Store;
/** The market calculated in one go, which the live levels must equal. */
let official: Store;

beforeAll(async () => {
  const folder = writeFiles();
  writeMarket({ seed: 1, securities: 300, from: '2023-01-02', to: '2023-12-29' }, folder);
  [store, official] = [await createTestStore(), await createTestStore()];
  for (const each of [store, official]) await importFiles(each, [folder]);
  await calculate(official);
});

afterAll(() => Promise.all([store.close(), official.close()]));

/** The first day on which each cause, be it an action or a review, changes a real-time index. */
async function eventfulDays() {
  const rows = await official.query<{ date: string; cause: string }>(
    `SELECT min(date) AS date, cause FROM changes WHERE date > '2023-01-04' AND index_code NOT IN ('GRSII', 'R1GR50')
     GROUP BY cause ORDER BY 1`,
  );
  return { causes: rows.map(({ cause }) => cause), dates: [...new Set(rows.map(({ date }) => date))] };
}

async function closesOf(date: string, time: number) {
  const read = async (kind: TickKind, text: string) =>
    (await store.query<Tick>(text, [date])).map((row) => ({ ...row, kind, time, firm: true }));
  return {
    prices: await read('price', 'SELECT security AS subject, close AS value FROM prices WHERE date = $1'),
    rates: await read('rate', 'SELECT currency AS subject, per_usd AS value FROM fx WHERE date = $1'),
  };
}

test("with ticks equal to the day's closes and rates, every live level equals the official one", async () => {
  const { causes, dates } = await eventfulDays();
  expect(causes).toEqual(expect.arrayContaining(['review', 'split', 'shares']));
  const currencies = new Set<string>();
  for (const date of dates) {
    await calculate(store, { to: new Calendar().previous(date) });
    let now = Date.parse(`${date}T00:00:00Z`);
    const clock = { now: () => now, timetable: officialHours };
    const batch = await closesOf(date, now);
    const writer = new LiveWriter(store, clock);
    await writer.change(({ standings, book }) => takeTicks(batch, standings, book));
    const live = new Map<string, string>();
    // No one time has Tokyo, London and New York all open.
    for (const time of ['03:00', '15:00']) {
      now = Date.parse(`${date}T${time}:00Z`);
      for (const level of await readLiveLevels(store, await latestPublication(store), clock)) {
        if (level.status === 'CLOSED') continue;
        live.set(level.code, level.withheldPrice ?? level.price);
        currencies.add(level.currency);
      }
    }
    const closes = await official.query<{ code: string; price: string }>(
      `SELECT index_code AS code, price FROM levels JOIN index_versions USING (index_code)
       WHERE date = $1 AND first_date < $1 AND definition -> 'live' IS NOT NULL AND currency = definition ->> 'currency'`,
      [date],
    );
    expect(closes.length).toBeGreaterThanOrEqual(16);
    expect([date, live]).toEqual([date, new Map(closes.map(({ code, price }) => [code, price]))]);
  }
  expect([...currencies].sort()).toEqual(['EUR', 'GBP', 'JPY', 'USD']);
});

test("the demo's player keeps every index firm and moving, on a Sunday night years later", async () => {
  await calculate(store);
  const clock = { now: () => Date.parse('2031-03-02T23:00:00Z'), timetable: alwaysOpen };
  const [writer, player] = [new LiveWriter(store, clock), new TickPlayer(1)];
  const play = async (batches: number) => {
    await writer.change(({ standings, book, now }) => {
      const baskets = standings.map(({ basket }) => basket!);
      for (let batch = 0; batch < batches; batch++) takeTicks(player.next(baskets, now), standings, book);
    });
    return readLiveLevels(store, await latestPublication(store), clock);
  };
  const [first, later] = [await play(1), await play(100)];
  expect([...first, ...later].map(({ status }) => status)).toEqual(Array(34).fill('FIRM'));
  expect(later.filter(({ price }, at) => price === first[at]!.price)).toEqual([]);
});
