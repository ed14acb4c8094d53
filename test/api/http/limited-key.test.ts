import { buildApiSchema } from '../../../src/api/schema/build-schema';
import { calculate } from '../../../src/services/calculation/calculate';
import { acceptWarnings } from '../../../src/services/checks/accept-warnings';
import { EXPORT_KINDS } from '../../../src/services/export/export-kinds';
import { importFiles } from '../../../src/services/import/import-files';
import { revert } from '../../../src/services/import/revert';
import { createKey } from '../../../src/services/keys/manage-keys';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { type Answer, startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';
import { forEachObject, queryTypes, walkQueries } from './schema-walk';
import { HIDDEN_ISIN, publishMarket, publishPrice, publishTakeover } from './served-market';

/** Each thing that the key may not know of, with a twin that does not exist. */
const TWINS: Record<string, string> = {
  HIDDEN_ALL: 'ABSENT_ALL',
  HIDDEN_ONE: 'ABSENT_ONE',
  HIDDEN_LONE: 'ABSENT_LONE',
  HIDDEN_SMALL: 'ABSENT_SMALL',
  [HIDDEN_ISIN]: 'GB00ABSENT07',
};

/** As the rules of a preview, these would take in every security of the parent. */
const WIDER_RULES = 'selection: { count: 9, enterAt: 9, leaveAt: 10, reserve: 5 }';
const TAKEOVER_REVISION = 2;
const WALK_TIMEOUT_MS = 600_000;

const schema = buildApiSchema();
const queries = walkQueries(schema, {
  usual: {
    code: '"TOP"',
    index: '"TOP"',
    with: '"TOP"',
    attribute: '"free_float"',
    ID: '"BIG1"',
    String: '"a"',
    Decimal: '"1"',
    Int: '1',
    Date: '"2024-06-03"',
    'Index.announcedReview(asOf)': '"2024-06-05"',
  },
  probes: [...Object.keys(TWINS), '1', WIDER_RULES],
});

let store: Store;
let server: TestServer;
let key: string;
const walked: { text: string; field: string; probe?: string; whole: Answer; limited: Answer }[] = [];

beforeAll(async () => {
  await publishMarket((store = await createTestStore()));
  await publishTakeover(store);
  await importFiles(store, [writeFiles({ 'HIDDEN-codes.csv': 'security,currency,isin\nBIG2,USD,US0000000001\n' })]);
  await acceptWarnings(store, ['BAD_CHECK_DIGIT'], 'HIDDEN codes are our own');
  await publishPrice(store, '2024-02-01', 11);
  await store.query(`INSERT INTO intraday_levels VALUES ('TOP', now() + interval '1 day', 1000, 'FIRM')`);
  server = await startTestServer(store, { limits: { budget: Infinity, maxCost: Infinity } });
  key = (await createKey(store, { indices: ['TOP'], sourceData: true })).token;
  // The unlimited answer comes first, so that it is in every cache when the limited key asks.
  for (const query of queries) {
    walked.push({ ...query, whole: await server.ask(query.text), limited: await server.ask(query.text, { key }) });
  }
}, WALK_TIMEOUT_MS);

afterAll(async () => {
  await server.close();
  await store.close();
});

describe('a walk over the whole schema with a key limited to one index', () => {
  it('reaches every field that a query can', () => {
    const reached = new Set<string>();
    for (const { limited, whole, field } of walked) {
      expect([field, whole.status, limited.status]).toEqual([field, 200, 200]);
      // Where the limited key is given no object at all, it cannot be given that object's fields.
      forEachObject([limited.data, whole.data], (object) => {
        for (const name of Object.keys(object)) reached.add(`${object.__typename}.${name}`);
      });
    }
    const fields = [...queryTypes(schema)].flatMap((type) =>
      Object.keys(type.getFields()).map((name) => `${type.name}.${name}`),
    );
    expect(fields.filter((field) => !reached.has(field))).toEqual([]);
  });

  it('sees no hidden name, though the same walk without the limit does', () => {
    const unasked = walked.filter(({ probe }) => !probe || !TWINS[probe]);
    const leaks = unasked.flatMap(
      ({ field, limited }) => limited.text.match(/.{0,80}HIDDEN.{0,20}/i)?.map((found) => [field, found]) ?? [],
    );
    expect(leaks).toEqual([]);
    const everything = unasked.map(({ whole }) => whole.text).join();
    const texts = ['HIDDEN-fix.csv', 'HIDDEN-codes.csv', 'HIDDEN codes are our own', 'taken over by HIDDEN_LONE'];
    for (const name of [...Object.keys(TWINS), 'HIDDEN_WIDE', ...texts]) expect(everything).toContain(name);
  });

  it('is told of a takeover wherever it is told, but not by whom', () => {
    const told = new Set<string>();
    forEachObject(
      walked.map(({ limited }) => limited.data),
      (object) => {
        for (const [name, value] of Object.entries(object)) {
          const text = typeof value === 'string' ? value : (value as any)?.text;
          if (text?.includes('another security')) told.add(`${object.__typename}.${name}`);
        }
      },
    );
    expect([...told]).toEqual(expect.arrayContaining(['Change.reason', 'Membership.leaveReason']));
  });

  it('cannot tell what is hidden from what does not exist, even by its cost', async () => {
    for (const { text, probe, limited } of walked.filter(({ probe }) => probe && TWINS[probe])) {
      const twin = await server.ask(text.replace(probe!, TWINS[probe!]!), { key });
      expect([text, limited.text.replaceAll(probe!, TWINS[probe!]!)]).toEqual([text, twin.text]);
    }
  });

  it('is given no count of rows that it cannot see', () => {
    const pages: any[] = [];
    forEachObject(
      walked.map(({ limited }) => limited.data),
      (object) => object.nodes && object.pageInfo?.hasNextPage === false && pages.push(object),
    );
    expect(pages.length).toBeGreaterThan(0);
    expect(pages.filter(({ nodes, totalCount }) => nodes.length !== totalCount)).toEqual([]);
  });
});

it('does not serve source data from the cache to a key for the same index that lacks it', async () => {
  const text = '{ security(id: "BIG1") { prices(first: 1) { nodes { close } } } }';
  expect((await server.ask(text, { key })).data.security.prices.nodes).toEqual([{ close: '10' }]);
  const { token } = await createKey(store, { indices: ['TOP'] });
  expect(await server.ask(text, { key: token })).toMatchObject({
    data: { security: null },
    errors: [{ extensions: { code: 'FORBIDDEN' } }],
  });
});

describe('a download', () => {
  async function expectHidden(text: string) {
    const download = async (headers: Record<string, string>) => {
      const lines: string[] = [];
      for (const kind of EXPORT_KINDS) {
        const response = await fetch(`${server.url}/downloads/TOP/${kind}.csv`, { headers });
        expect(response.status).toBe(200);
        lines.push(...(await response.text()).split('\n'));
      }
      return lines.filter((line) => line.includes('HIDDEN'));
    };
    expect((await download({})).join()).toContain(text);
    expect(await download({ authorization: `Bearer ${key}` })).toEqual([]);
  }

  it('does not tell a limited key who took a line over', () => expectHidden('taken over by HIDDEN_LONE'));

  it('does not tell it which index a line left', async () => {
    await revert(store, TAKEOVER_REVISION);
    const left = 'universe,security,from,to\nHIDDEN_WIDE,BIG2,2024-01-01,2024-10-01\n';
    await importFiles(store, [writeFiles({ 'universes.csv': left })]);
    await calculate(store);
    await expectHidden('no longer in HIDDEN_ALL');
  });
});
