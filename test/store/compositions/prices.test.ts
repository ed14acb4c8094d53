import { PriceRows, readPrices, readPricesInto } from '../../../src/store/compositions/prices';
import { ID_SEPARATOR } from '../../../src/store/snapshot/id-separator';
import { createTestStore } from '../../support/store';

test.each([[['A', 'AB', 'É']], [['AB', 'É', 'A', 'AB']], [['ABC', 'B', 'A', '']]])(
  'finds the prices of %j',
  (asked) => {
    const prices: Record<string, string> = { A: '1', AB: '2.5', B: '30', É: '4' };
    const rows = new PriceRows(Object.keys(prices).join(ID_SEPARATOR), Object.values(prices).join(' '));
    expect(asked.map((id) => rows.get(id))).toEqual(asked.map((id) => prices[id]));
    expect(new PriceRows().get('A')).toBeUndefined();
  },
);

test('reads the rows that stand on the dates asked for, whether of few securities or many', async () => {
  const store = await createTestStore();
  try {
    // Security n closes at n.d on day d of the year. The second revision doubles S2's.
    await store.query(
      `INSERT INTO prices (date, security, close, from_revision, to_revision)
       SELECT date '2023-12-31' + d, 'S' || n, revision * (n || '.' || d)::numeric, revision,
              CASE WHEN n = 2 AND revision = 1 THEN 2 END
       FROM generate_series(1, 300) n, unnest('{1,2,3,301}'::integer[]) d, generate_series(1, 2) revision
       WHERE revision = 1 OR n = 2`,
    );
    const dates = ['2024-01-01', '2024-01-03', '2024-01-04', '2024-10-27'];
    for (const count of [2, 290]) {
      const ids = Array.from({ length: count }, (_, at) => `S${at + 1}`);
      const taken = ids.map((): (string | undefined)[] => dates.map(() => undefined));
      const set = (at: number) => (day: number, text: string, start: number, end: number) =>
        void (taken[at]![day] = text.slice(start, end));
      await readPricesInto(store, 2, dates, new Map(ids.map((id, at) => [id, { set: set(at) }])));
      const expected = ids.map((_, at) =>
        at === 1 ? ['4.2', '4.6', undefined, '4.602'] : [`${at + 1}.1`, `${at + 1}.3`, undefined, `${at + 1}.301`],
      );
      expect(taken).toEqual(expected);
      const days = await readPrices(store, 2, dates, ids);
      expect(ids.map((id) => dates.map((date) => days.get(date)?.get(id)))).toEqual(expected);
    }
  } finally {
    await store.close();
  }
});
