import { runCli } from '../support/cli';
import { writeFiles } from '../support/files';
import { queryData } from '../support/graphql';
import { createTestStore } from '../support/store';

test('the command that init prints publishes the index', async () => {
  const cwd = writeFiles({
    'prices/KAY.csv': 'Date,Close\n03/03/2025,10\n04/03/2025,11\n',
    'prices/9990.csv': 'Date,Close\n03/03/2025,200\n04/03/2025,190\n',
  });
  const store = await createTestStore();
  try {
    const { stdout } = await runCli(['init', 'prices', '--currency', 'usd', '--date-format', 'DD/MM/YYYY'], { cwd });
    const next = /groundrules (import .*)/.exec(stdout)![1]!;
    expect(next).toBe('import prices securities.csv mine.yaml --date-format DD/MM/YYYY --calculate');
    expect((await runCli(next.split(' '), { cwd, store })).status).toBe(0);
    const { index } = await queryData(store, '{ index(code: "MINE") { level { date price } } }');
    // Half gains 10% and half loses 5%.
    expect([index.level.date, Number(index.level.price)]).toEqual(['2025-03-04', 1025]);
  } finally {
    await store.close();
  }
});
