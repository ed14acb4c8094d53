import { annualisedReturn, calendarYears, maximumDrawdown, volatility } from '../../../src/core/analysis/performance';
import { decimal } from '../../../src/core/values/decimal';

const point = (date: string, level: string) => ({ date, level: decimal(level) });
const series = (...levels: string[]) => levels.map((level, at) => point(`2024-01-0${at + 1}`, level));

test('46.41% over four years of 365.25 days is 10% a year', () => {
  expect(annualisedReturn(point('2020-01-01', '100'), point('2024-01-01', '146.41'))?.toFixed(20)).toBe(
    '0.10000000000000000000',
  );
});

test('a period is annualised from a full year on', () => {
  expect(annualisedReturn(point('2023-03-01', '100'), point('2024-02-29', '110'))).toBeUndefined();
  expect(annualisedReturn(point('2023-03-01', '100'), point('2024-03-01', '110'))).toBeDefined();
});

test('volatility is the sample standard deviation of the daily returns, over 252 days', () => {
  // Returns of 10%, −20%, 25% and 10% deviate from their mean by squares that sum to 0.106875. ÷ 3 × 252 = 8.9775.
  expect(
    volatility(series('100', '110', '88', '110', '121'))
      ?.pow(2)
      .toFixed(20),
  ).toBe('8.97750000000000000000');
  expect(volatility(series('100', '110'))).toBeUndefined();
});

test('the deepest fall is the deepest in proportion, not in points', () => {
  const drawdown = maximumDrawdown(series('10', '5', '9', '10', '100', '70'));
  expect({ ...drawdown, depth: String(drawdown?.depth) }).toEqual({
    depth: '-0.5',
    peakDate: '2024-01-01',
    troughDate: '2024-01-02',
    recoveryDate: '2024-01-04',
  });
  expect(maximumDrawdown(series('10', '9'))?.recoveryDate).toBeUndefined();
  expect(maximumDrawdown(series('10', '10', '11'))).toBeUndefined();
});

test("a period that starts on a year's last close has no return for that year", () => {
  const years = calendarYears([
    point('2022-12-30', '100'),
    point('2023-06-30', '90'),
    point('2023-12-29', '120'),
    point('2024-01-02', '90'),
  ]);
  expect(years.map((year) => [year.year, year.from, String(year.return)])).toEqual([
    [2023, '2022-12-30', '0.2'],
    [2024, '2023-12-29', '-0.25'],
  ]);
});
