import { addDays, weekdayOf } from '../../../../src/core/values/date';
import { PLAIN, scenario } from '../../../support/engine';

function warningsOf(index: string, trades: (date: string) => boolean) {
  const market = scenario(index).list('A');
  for (let day = 1; day < 60; day++) {
    const date = addDays('2024-05-01', day);
    if (weekdayOf(date) <= 5 && trades(date)) market.prices(date, { A: 100 + day });
  }
  return market.run('2024-06-28').warnings;
}

const HOLIDAYS = ['2024-05-06', '2024-05-27', '2024-06-03', '2024-06-04', '2024-06-19'];

test('five flat holidays in a year draw a warning, unless the index has a calendar', () => {
  const trades = (date: string) => !HOLIDAYS.includes(date);
  expect(warningsOf(PLAIN, trades)).toEqual([
    expect.stringMatching(/such as 2024-05-06, 2024-05-27 and 2024-06-03\. .*XNYS/),
  ]);
  expect(warningsOf(`${PLAIN}calendar: XNYS`, trades)).toEqual([]);
});

test('four do not, and nor do weekly prices', () => {
  expect(warningsOf(PLAIN, (date) => !HOLIDAYS.slice(1).includes(date))).toEqual([]);
  expect(warningsOf(PLAIN, (date) => weekdayOf(date) === 3)).toEqual([]);
});
