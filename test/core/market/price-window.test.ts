import { PriceWindow } from '../../../src/core/market/price-window';
import { Rates } from '../../../src/core/values/rates';

const days = [
  { date: '2024-06-03', securities: ['A', 'B', 'C'], closes: '1.5 20 300', volumes: ' 7 ' },
  { date: '2024-06-04', securities: ['C', 'A'], closes: '301 1.25', volumes: '9 0.5' },
  { date: '2024-06-05', securities: ['B'], closes: '21', volumes: '' },
];
const window = new PriceWindow(days, (date) => new Rates(date, new Map()));

test.each([
  ['A', ['2024-06-03 1.5 ', '2024-06-04 1.25 0.5']],
  ['B', ['2024-06-03 20 7', '2024-06-05 21 ']],
  ['C', ['2024-06-03 300 ', '2024-06-04 301 9']],
  ['D', []],
])('the rows of %s, in whatever order a day has them', (id, rows) => {
  expect(window.rowsOf(id).map(({ date, close, volume }) => `${date} ${close} ${volume}`)).toEqual(rows);
});
