import { twoLines } from '../../support/engine';

const [FRIDAY, SATURDAY, MONDAY, TUESDAY] = ['2024-05-03', '2024-05-04', '2024-05-06', '2024-05-07'];
const DOUBLE = { new: 2, old: 1 };

test('a dividend during a suspension comes off the held price, so it counts once', () => {
  const history = twoLines()
    .action(FRIDAY, 'A', 'suspension')
    .dividend(MONDAY, 'A', 10)
    .action(TUESDAY, 'A', 'resumption')
    .prices(TUESDAY, { A: 90 })
    .run(TUESDAY);
  expect(history.day(MONDAY).close?.carried.A).toBe('90');
  for (const date of [MONDAY, TUESDAY])
    expect(history.levels(date)).toMatchObject({ price: '950.00000000', totalReturn: '1000.00000000' });
});

test('a stated suspension price is that day’s close, after any dividend', () => {
  const history = twoLines().action(MONDAY, 'A', 'suspension', { price: 90 }).dividend(MONDAY, 'A', 10).run(MONDAY);
  expect(history.levels()?.totalReturn).toBe('1000.00000000');
});

test.each([
  [MONDAY, undefined, '4'],
  [MONDAY, 'new', '4'],
  [MONDAY, 'old', '2'],
  [SATURDAY, undefined, '2'],
] as const)('beside a split of Monday, a dividend of 4 on %s for the %s share is %s a share', (date, basis, amount) => {
  const history = twoLines().action(MONDAY, 'A', 'split', DOUBLE).dividend(date, 'A', 4, undefined, basis).run(MONDAY);
  expect(history.day().dividends[0]).toMatchObject({ amount, position: { shares: '2000' } });
});

test('actions from closed days go by date before type', () => {
  const market = twoLines()
    .action(SATURDAY, 'A', 'capital_repayment', { amount: 20 })
    .action(MONDAY, 'A', 'split', DOUBLE);
  expect(market.run(MONDAY).day().close?.carried.A).toBe('40');
});

test('an action’s own currency converts at the previous day’s rates', () => {
  const history = twoLines()
    .rates(FRIDAY, { GBP: 0.8 })
    .rates(MONDAY, { GBP: 0.5 })
    .action(MONDAY, 'A', 'capital_repayment', { amount: 800, currency: 'GBX' })
    .run(MONDAY);
  expect(history.day().close?.carried.A).toBe('90');
});
