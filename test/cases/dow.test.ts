import { Calendar } from '../../src/core/values/calendar';
import { decimal } from '../../src/core/values/decimal';
import { casePath, describeWithCases } from '../support/cases';
import { runCli } from '../support/cli';
import { createTestStore } from '../support/store';
import { readExpected } from './support';

describeWithCases('the Dow', () => {
  test('closed on just the days that XNYS is open', () => {
    const published = readExpected('dow', 'published.csv').map(({ date }) => date);
    const calendar = new Calendar('XNYS');
    const days = [published[0]];
    while (days.length < published.length) days.push(calendar.next(days.at(-1)!));
    expect(days).toEqual(published);
  });

  test('import, calculate and query reproduce its published closes', async () => {
    const store = await createTestStore();
    try {
      expect(await runCli(['import', casePath('dow', 'input')], { store })).toMatchObject({ status: 0 });
      expect(await runCli(['calculate'], { store })).toMatchObject({ status: 0 });
      const { stdout } = await runCli(['query', '{ index(code: "DOW30") { levels { nodes { date price } } } }'], {
        store,
      });
      const levels = new Map<string, string>(
        JSON.parse(stdout).data.index.levels.nodes.map(({ date, price }: any) => [date, price]),
      );
      const errors = readExpected('dow', 'published.csv').map(({ date, level }) =>
        decimal(levels.get(date!)!).minus(level!).abs(),
      );

      expect(errors).toHaveLength(1586);
      expect(errors.filter((error) => error.lte('0.01')).length).toBeGreaterThanOrEqual(1550);
      expect(errors.filter((error) => error.gt('0.25')).length).toBeLessThanOrEqual(6);
    } finally {
      await store.close();
    }
  });
});
