import { PLAIN, scenario, twoLines } from '../../support/engine';

const [FIRST, DAY, NEXT] = ['2024-05-01', '2024-05-02', '2024-05-03'];

/** USD 100,000 in dollars and as much in pence. The pound then doubles. */
const mixed = () =>
  scenario().list('A').list('P', { currency: 'GBX', price: 8000 }).rates(FIRST, { GBP: 0.8 }).rates(DAY, { GBP: 0.4 });

test('each currency starts at the base value, and moves with its rate since the launch', () => {
  const history = mixed().run(NEXT);
  const levels = (date: string) => ['USD', 'GBP', 'LOCAL'].map((currency) => history.level(date, currency));
  expect([FIRST, DAY, NEXT].map(levels)).toEqual([
    [1000, 1000, 1000],
    [1500, 750, 1000],
    [1500, 750, 1000],
  ]);
});

test('LOCAL chains each day’s return at the previous day’s rates, with XD as the same fraction of its level', () => {
  const history = mixed().prices(NEXT, { P: 10_400 }).rates(NEXT, { GBP: 1 }).dividend(NEXT, 'A', 60).run(NEXT);
  // At 0.4, 300,000 becomes 360,000, and the dividend is a fifth of the index.
  expect(history.levels(NEXT, 'LOCAL')).toEqual({
    price: '1200.00000000',
    xdAdjustment: '200.00000000',
    totalReturn: '1500.00000000',
    netTotalReturn: '1500.00000000',
  });
});

test('an index in pounds of lines in pence needs no rates, and has no level in a currency without one', () => {
  const history = scenario(PLAIN.replace('USD', 'GBP')).list('P', { currency: 'GBX' }).prices(DAY, { P: 110 }).run(DAY);
  expect([history.level(), history.divisor(), history.levels(DAY, 'USD')]).toEqual([1100, 1, undefined]);
});

test('a constituent with no rate stops the index, with the rate named', () => {
  expect(twoLines().list('E', { currency: 'EUR' }).run(DAY).failure?.message).toMatch(
    /^There is no EUR rate .* E needs one/,
  );
});

test('a change of currency converts the carried price at the previous day’s rates', () => {
  const market = twoLines().rates(FIRST, { EUR: 0.8 }).describe(DAY, 'A', { currency: 'EUR' }).rates(DAY, { EUR: 0.4 });
  const history = market.run(DAY);
  expect([history.day().close?.carried.A, history.divisor(), history.level()]).toEqual(['80', 200, 1500]);
});

test.each([
  [100.000000001, '1000.00000000'],
  [100.000000003, '1000.00000002'],
])('a level halfway between two of eight places goes to the even one: %d', (price, level) => {
  expect(twoLines().prices(DAY, { A: price }).run(DAY).levels()?.price).toBe(level);
});
