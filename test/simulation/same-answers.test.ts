import { KIND_NAMES } from '../../src/core/facts/kinds';
import { Random } from '../../src/demo/random';
import { runCli } from '../support/cli';
import { writeFiles } from '../support/files';
import { queryData } from '../support/graphql';
import { createTestStore } from '../support/store';
import { differences, everythingQuery } from './answers';
import { withCalculated } from './calculated';
import { seeds } from './seeds';
import { SAMPLE_DAYS, SMALL_DEFINITIONS, smallMarket } from './small-market';
import { columnsOf, csvOf, filesOf, shuffled } from './tables';

const QUERY = everythingQuery(SAMPLE_DAYS);

describe.each(seeds(1))('a market (seed %i) gives the same answers', (seed) => {
  const tables = smallMarket(seed);
  const files = { ...filesOf(tables), ...SMALL_DEFINITIONS };
  let expected;

  beforeAll(async () => {
    expected = await withCalculated(files, (store) => queryData(store, QUERY));
    expect(expected.indices.filter(({ levels }) => levels.nodes.length > 100).length).toBeGreaterThan(19);
  });

  test('with its rows dealt at random into files of any name and order of columns', async () => {
    const random = new Random(seed);
    const texts = KIND_NAMES.flatMap((kind) => {
      const rows = shuffled(tables[kind], random);
      const cut = random.integer(0, rows.length);
      const parts = [rows.slice(0, cut), rows.slice(cut)].filter((part) => part.length > 0);
      return parts.map((part) => csvOf(part, shuffled(columnsOf(kind), random)));
    });
    const dealt = Object.fromEntries([
      ...shuffled(texts, random).map((text, at) => [`${at}.csv`, text]),
      ...shuffled(Object.values(SMALL_DEFINITIONS), random).map((text, at) => [`${at}.yaml`, text]),
    ]);
    expect(differences(await withCalculated(dealt, (store) => queryData(store, QUERY)), expected)).toEqual([]);
  });

  test.each(['Asia/Tokyo', 'America/Los_Angeles'])('under TZ=%s', async (TZ) => {
    const store = await createTestStore();
    try {
      let printed = '';
      for (const args of [['import', writeFiles(files)], ['calculate'], ['query', '-']]) {
        const { status, stdout, stderr } = await runCli(args, { store, env: { TZ, PGTZ: TZ }, input: QUERY });
        expect({ status, stderr }).toMatchObject({ status: 0 });
        printed = stdout;
      }
      expect(differences(JSON.parse(printed).data, expected)).toEqual([]);
    } finally {
      await store.close();
    }
  });
});
