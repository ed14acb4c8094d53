import { Decimal } from '../../../src/core/values/decimal';
import { casePath, describeWithCases } from '../../support/cases';
import { holding, readPath } from '../read';

const readVendor = (name: string, options = {}) => readPath(casePath('..', 'vendor-files', name), options);

describeWithCases("vendors' own files", () => {
  test.each(
    [
      ['euronext-equities.csv', 59, '2020-12-15 NL0011540547 8.312 5038275', '2019-09-11 IE0000730808 17 -'],
      ['investing.csv', 59, '2022-11-25 A 7486.67 501390000', '2022-09-07 A 7237.83 1170000000'],
      ['nasdaq-AMZN.csv', 22, '2020-10-23 A 3204.4 3466687', '2020-09-24 A 3019.79 5529392'],
      ['yahoo-BP.L.csv', 210, '2019-08-02 A 526.900024', '2023-08-04 A 481.75'],
      [
        'yfinance-4063.T-split.csv',
        24,
        '2023-03-30 A split 5 1',
        '2023-03-30 A 55 new',
        '2023-03-29 A 21030 1302900',
        '2023-03-28 A 20710 901100',
      ],
      [
        'yfinance-AET.L-pence-and-pounds.csv',
        23,
        '2022-06-06 A 0.14550000429153442 0',
        '2022-05-19 A 14.550000190734863 0',
      ],
    ].map(([name, count, ...some]) => ({ name: name as string, count, some })),
  )('$name', async ({ name, count, some }) => {
    const { errors, rows } = await readVendor(name, { security: 'A', barDate: 'period-end' });
    expect([errors, rows.length]).toEqual([[], count]);
    expect(rows).toEqual(expect.arrayContaining(some));
  });

  test('the weekly file is refused without its flag', async () => {
    expect((await readVendor('yahoo-BP.L.csv', { security: 'A' })).errors).toEqual([holding('weekly bars')]);
  });

  test.each(['ecb-daily.csv', 'ecb-history.csv'])('%s', async (name) => {
    const { errors, rows } = await readVendor(name);
    const day = new Map(
      rows.filter((row) => row.startsWith('2026-04-13')).map((row) => row.split(' ').slice(1) as [string, string]),
    );
    // Multiplied by that day's dollars to the euro, each rate is the published one again.
    const perEuro = (currency: string) =>
      new Decimal(day.get(currency)!).times('1.1684').toDecimalPlaces(20).toString();
    expect([errors, day.size]).toEqual([[], 29]);
    expect(['EUR', 'JPY', 'GBP', 'ZAR'].map(perEuro)).toEqual(['1', '186.75', '0.87058', '19.3849']);
  });
});
