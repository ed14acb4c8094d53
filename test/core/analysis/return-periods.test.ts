import { PERIOD_STARTS, type ReturnPeriod } from '../../../src/core/analysis/return-periods';

test.each<[ReturnPeriod, string, string]>([
  ['DAY', '2024-03-01', '2024-02-29'],
  ['MONTH_TO_DATE', '2024-03-31', '2024-02-29'],
  ['MONTH_TO_DATE', '2024-01-01', '2023-12-31'],
  ['QUARTER_TO_DATE', '2024-03-31', '2023-12-31'],
  ['QUARTER_TO_DATE', '2024-04-01', '2024-03-31'],
  ['QUARTER_TO_DATE', '2024-12-31', '2024-09-30'],
  ['YEAR_TO_DATE', '2024-12-31', '2023-12-31'],
  ['ONE_MONTH', '2024-03-31', '2024-02-29'],
  ['ONE_MONTH', '2024-02-29', '2024-01-29'],
  ['THREE_MONTHS', '2023-05-31', '2023-02-28'],
  ['SIX_MONTHS', '2024-03-31', '2023-09-30'],
  ['ONE_YEAR', '2024-02-29', '2023-02-28'],
  ['ONE_YEAR', '2025-02-28', '2024-02-28'],
  ['THREE_YEARS', '2024-06-14', '2021-06-14'],
  ['FIVE_YEARS', '2024-06-14', '2019-06-14'],
  ['TEN_YEARS', '2024-06-14', '2014-06-14'],
  ['SINCE_LAUNCH', '2024-06-14', '2000-01-03'],
])('%s to %s starts from %s', (period, end, start) => {
  expect(PERIOD_STARTS[period](end, '2000-01-03')).toBe(start);
});
