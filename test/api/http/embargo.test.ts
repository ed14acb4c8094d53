import { runOperation } from '../../../src/api/run-operation';
import { buildApiSchema } from '../../../src/api/schema/build-schema';
import { addDays, weekdayOf } from '../../../src/core/values/date';
import { calculate } from '../../../src/services/calculation/calculate';
import { EXPORT_KINDS } from '../../../src/services/export/export-kinds';
import { readJobs } from '../../../src/services/jobs/queue';
import { createKey } from '../../../src/services/keys/manage-keys';
import { addReceiver } from '../../../src/services/webhooks/manage-webhooks';
import type { Store } from '../../../src/store/connection/open-store';
import { publish } from '../../support/published';
import { startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { forEachObject, walkQueries } from './schema-walk';

// June's review is cut off on the 7th, announced on the 14th, implemented on the 21st and effective on the 24th.
const DAYS = Array.from({ length: 28 }, (_, day) => addDays('2024-06-03', day)).filter((date) => weekdayOf(date) <= 5);
const SHARES = { BIG: 900, FALLER: 800, SPARE: 700, RISER: 100, RUNNER_UP: 50 };
const IDS = Object.keys(SHARES);

const definition = (code: string, source: string, count: number, announced = '') => [
  `code: ${code}\nname: ${code}\ncurrency: USD\nbase: { date: 2024-06-03, value: 1000 }\n${source}`,
  `reviews: [{ months: [6], cutOff: first friday, ${announced} implemented: third friday }]`,
  `selection: { count: ${count}, enterAt: ${count}, leaveAt: ${count + 1}, reserve: 1 }`,
];

/** RISER becomes the largest, so it joins TOP and its child PEAK. RUNNER_UP becomes third, and TOP's reserve. */
const MARKET = {
  'top.yaml': definition('TOP', 'universe: ALL', 2, 'announced: second friday,'),
  'peak.yaml': definition('PEAK', 'parent: TOP', 1),
  'plain.yaml': definition('PLAIN', 'universe: FEW', 1),
  'securities.csv': ['security,currency,country', ...IDS.map((id) => `${id},USD,US`)],
  'universes.csv': ['universe,security,from', ...IDS.map((id) => `ALL,${id},2024-06-03`), 'FEW,BIG,2024-06-03'],
  'shares.csv': [
    'date,security,shares',
    ...Object.entries(SHARES).map(([id, shares]) => `2024-06-03,${id},${shares}`),
    '2024-06-05,RISER,2000',
    '2024-06-05,RUNNER_UP,850',
  ],
  'prices.csv': ['date,security,close', ...DAYS.flatMap((date, day) => IDS.map((id) => `${date},${id},${100 + day}`))],
};

/** Every field once, and again for the next open and for the security that is to join. */
const queries = walkQueries(buildApiSchema(), {
  usual: {
    code: '"TOP"',
    index: '"TOP"',
    ID: '"FALLER"',
    String: '"a"',
    Decimal: '"1"',
    Int: '1',
    Date: '"2024-06-13"',
  },
  probes: ['RISER'],
}).filter(({ field, probe, text }, at, all) =>
  probe
    ? /(security|securities|search|\bid): "RISER"/i.test(text)
    : text.includes('NEXT_OPEN') || all[at - 1]?.field !== field,
);

let store: Store;
let server: TestServer;
let receiver: string;
const keys: Record<string, string | undefined> = { open: undefined };

const serve = (on: Store) => startTestServer(on, { limits: { budget: Infinity, maxCost: Infinity } });
const ask = (who: string, text: string) => server.ask(text, { key: keys[who] });
const announcements = async () =>
  (await readJobs<any>(store, `webhook/${receiver}`, {}))
    .map(({ data }) => JSON.parse(data.body))
    .filter(({ type }) => type === 'review.announced')
    .map(({ data }) => data);

async function walk(on: TestServer, who: string) {
  const answers: Record<string, string> = {};
  for (const { text } of queries) answers[text] = (await on.ask(text, { key: keys[who] })).text;
  for (const kind of EXPORT_KINDS) {
    const headers = keys[who] ? { authorization: `Bearer ${keys[who]}` } : undefined;
    answers[kind] = await (await fetch(`${on.url}/downloads/TOP/${kind}.csv`, { headers })).text();
  }
  return answers;
}

beforeAll(async () => {
  store = await createTestStore();
  // Nothing is sent there, since no worker runs.
  receiver = (await addReceiver(store, 'http://127.0.0.1/unused')).id;
  await publish(store, MARKET, { to: '2024-06-06' });
  await calculate(store, { to: '2024-06-13' });
  for (const scope of ['read', 'write', 'admin'] as const) keys[scope] = (await createKey(store, { scope })).token;
  keys.limited = (await createKey(store, { indices: ['TOP', 'PEAK'], sourceData: true })).token;
  server = await serve(store);
});
afterAll(() => server.close().then(store.close));

const OUTCOME = `{ index(code: "TOP") {
  announcedReview { additions { security { securityId } } }
  reserveList { security { securityId } }
  explain(security: "FALLER") { reasons { text } }
  children { announcedReview { additions { security { securityId } } } } } }`;
const PREVIEW =
  '{ index(code: "TOP") { previewReview(asOf: "2024-06-06") { additions { security { securityId } } } } }';

function outcomeIn({ data: { index } }: any) {
  const ids = (decisions?: any[]) => decisions?.map(({ security }) => security.securityId);
  return {
    joins: ids(index.announcedReview?.additions),
    joinsChild: ids(index.children[0].announcedReview?.additions),
    reserve: ids(index.reserveList),
    explained: index.explain.reasons.some(({ text }: any) => text.startsWith('not selected by the review')),
  };
}
const KNOWN = { joins: ['RISER'], joinsChild: ['RISER'], reserve: ['RUNNER_UP'], explained: true };
const UNKNOWN = { joins: undefined, joinsChild: undefined, reserve: ['SPARE'], explained: false };

describe('between the cut-off and the announcement', () => {
  it('an admin key and the local command see the outcome, and nobody else', async () => {
    expect(outcomeIn(await ask('admin', OUTCOME))).toEqual(KNOWN);
    expect(outcomeIn(await runOperation(store, { text: OUTCOME }))).toEqual(KNOWN);
    expect((await ask('admin', PREVIEW)).text).toContain('RISER');
    for (const who of ['open', 'read', 'write', 'limited']) {
      expect(outcomeIn(await ask(who, OUTCOME))).toEqual(UNKNOWN);
      expect((await ask(who, PREVIEW)).errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
    }
  });

  it('everyone sees the timetable, and a review that names no day', async () => {
    const { data } = await ask(
      'open',
      '{ indices { code upcomingEvents(first: 1) { announcementDate } announcedReview { effectiveDate } } }',
    );
    expect(data.indices).toEqual([
      { code: 'PEAK', upcomingEvents: [{ announcementDate: '2024-06-14' }], announcedReview: null },
      {
        code: 'PLAIN',
        upcomingEvents: [{ announcementDate: '2024-06-07' }],
        announcedReview: { effectiveDate: '2024-06-24' },
      },
      { code: 'TOP', upcomingEvents: [{ announcementDate: '2024-06-14' }], announcedReview: null },
    ]);
    expect(await announcements()).toMatchObject([{ publication: '2', indices: [{ code: 'PLAIN' }] }]);
  });

  it('no field or download differs from those of a store that has lost the decision', async () => {
    // The admin's answers come first, so that they are in every cache.
    const seen = {
      admin: await walk(server, 'admin'),
      open: await walk(server, 'open'),
      limited: await walk(server, 'limited'),
    };
    const withheld = `index_code <> 'PLAIN' AND date >= '2024-06-07'`;
    for (const table of ['announcements', 'reserve_lists']) {
      await store.query(
        `CREATE TABLE kept_${table} AS SELECT * FROM ${table} WHERE ${withheld}; DELETE FROM ${table} WHERE ${withheld}`,
      );
    }
    const forgetful = await serve(store);
    try {
      expect(await walk(forgetful, 'open')).toEqual(seen.open);
      expect(await walk(forgetful, 'limited')).toEqual(seen.limited);
      expect((await forgetful.ask(OUTCOME, { key: keys.admin })).text).not.toContain('RUNNER_UP');
    } finally {
      await forgetful.close();
      for (const table of ['announcements', 'reserve_lists'])
        await store.query(`INSERT INTO ${table} SELECT * FROM kept_${table}`);
    }

    // What runs the rules again needs no stored decision, so it is looked for as well.
    const proFormas = (answers: Record<string, string>) => {
      let count = 0;
      const responses = queries.map(({ text }) => JSON.parse(answers[text]!));
      forEachObject(
        responses,
        (object) =>
          (count += Number(object.__typename === 'ProFormaReview' && JSON.stringify(object).includes('RISER'))),
      );
      return count;
    };
    expect([proFormas(seen.admin) > 0, proFormas(seen.open)]).toEqual([true, 0]);
    const unasked = queries.filter(({ probe }) => !probe).map(({ text }) => seen.limited[text]);
    expect(unasked.join()).not.toMatch(/RISER|RUNNER_UP/);
  }, 600_000);
});

describe('once the day of the announcement is published', () => {
  beforeAll(() => calculate(store, { to: '2024-06-14' }));

  it('everyone sees it, though not as of an earlier day or publication', async () => {
    for (const who of ['open', 'limited']) {
      expect(outcomeIn(await ask(who, OUTCOME))).toEqual(KNOWN);
      expect(outcomeIn(await ask(who, OUTCOME.replace('"TOP"', '"TOP", knownAt: "2"')))).toEqual(UNKNOWN);
    }
    expect(
      (await ask('open', '{ index(code: "TOP") { announcedReview(asOf: "2024-06-13") { date } } }')).data.index,
    ).toEqual({ announcedReview: null });
    expect((await ask('open', PREVIEW)).text).toContain('RISER');
  });

  it('receivers are told, once', async () => {
    await calculate(store);
    const dates = { cutOffDate: '2024-06-07', announcementDate: '2024-06-14', effectiveDate: '2024-06-24' };
    expect(await announcements()).toMatchObject([
      {
        publication: '3',
        indices: [
          { code: 'PEAK', ...dates },
          { code: 'TOP', ...dates },
        ],
      },
      { publication: '2' },
    ]);
  });
});

it('tells only an admin who made a change', async () => {
  const text = '{ publications(first: 9) { nodes { madeBy imports { madeBy } } } }';
  const madeBy = expect.stringMatching(/^user ./);
  expect((await ask('admin', text)).data.publications.nodes.at(-1)).toEqual({ madeBy, imports: [{ madeBy }] });
  expect((await ask('read', text)).text).not.toContain('user');
});

it('refuses a day of announcement before the cut-off', async () => {
  const early = { 'top.yaml': definition('TOP', 'universe: ALL', 2, 'announced: previous month end,') };
  await expect(publish(store, early)).rejects.toThrow(/would be announced on .* Choose a day from its cut-off/);
});
