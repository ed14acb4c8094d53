import { cached, confirmStore } from '../../../src/services/snapshot/store-cache';

const newSql = () => ({ query: async () => [] });
const keep = (sql: any, value: string, rows = 1) =>
  cached(
    sql,
    'key',
    async () => [value],
    () => rows,
  );

test('a value is loaded once for each store, even when asked for twice at once', async () => {
  const [a, b] = [newSql(), newSql()];
  expect(await Promise.all([keep(a, 'first'), keep(a, 'second'), keep(b, 'other')])).toEqual([
    ['first'],
    ['first'],
    ['other'],
  ]);
  expect(await keep(a, 'third')).toEqual(['first']);
});

test('it is forgotten when the store or its newest publication changes', async () => {
  const sql = newSql();
  confirmStore(sql, 'monday');
  await keep(sql, 'first');
  confirmStore(sql, 'monday');
  expect(await keep(sql, 'second')).toEqual(['first']);
  confirmStore(sql, 'tuesday');
  expect(await keep(sql, 'third')).toEqual(['third']);
});

test('neither a failure nor a value beyond the bound is kept', async () => {
  const sql = newSql();
  const failing = () => Promise.reject(new Error('lost'));
  await expect(cached(sql, 'key', failing, () => 1)).rejects.toThrow('lost');
  expect(await keep(sql, 'huge', 1e9)).toEqual(['huge']);
  expect(await keep(sql, 'small')).toEqual(['small']);
});

test('pro-forma reviews push out older ones, and never the stored rows', async () => {
  const sql = newSql();
  const preview = (day: number, value: string) =>
    cached(
      sql,
      `preview ${day}`,
      async () => [value],
      () => 5000,
      'proFormas',
    );
  await keep(sql, 'levels');
  // Two million rows in all, which is twice the bound of the stored ones.
  for (let day = 1; day <= 400; day++) await preview(day, 'first');
  expect(await keep(sql, 'read again')).toEqual(['levels']);
  expect(await preview(400, 'second')).toEqual(['first']);
  expect(await preview(350, 'second')).toEqual(['second']);
});
