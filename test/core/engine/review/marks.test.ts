import { type Scenario, twoLines, UNBORN } from '../../../support/engine';

/** The weights before limits at June's review, whose price date is the 14th. */
function uncapped(market: Scenario) {
  const { items } = market.run('2024-06-24').review().capping!;
  return Object.fromEntries(items.map(({ key, uncappedWeight }) => [key, Number(uncappedWeight)]));
}

test('a capping takes the second Friday’s prices and the effective day’s shares and float', () => {
  const market = twoLines('ELE40')
    .prices('2024-06-14', { A: 300 })
    .prices('2024-06-17', { A: 900 })
    .shares('2024-06-24', 'B', 4000, 0.5);
  expect(uncapped(market)).toEqual({ A: 0.6, B: 0.4 });
});

test('it takes that day’s rates', () => {
  const market = twoLines('ELE40')
    .list('U', { currency: 'USD' })
    .rates('2024-05-01', { EUR: 1 })
    .rates('2024-06-14', { EUR: 0.5 })
    .rates('2024-06-17', { EUR: 2 });
  expect(uncapped(market).U).toBe(0.2);
});

test('each action since, through the effective day, scales the price by adjusted ÷ previous close', () => {
  const market = twoLines('ELE40')
    .action('2024-06-17', 'A', 'split', { new: 2, old: 1 })
    .prices('2024-06-21', { A: 200 })
    .action('2024-06-24', 'A', 'capital_repayment', { amount: 150 });
  // 100 × 1/2 × 50/200 × 2,000 shares
  expect(uncapped(market)).toEqual({ A: 0.2, B: 0.8 });
});

test('a line with no price by then takes its first', () => {
  const market = twoLines('ELE40')
    .list('S', UNBORN)
    .action('2024-06-17', 'A', 'spin_off', { new: 1, old: 1, price: 40, other: 'S' })
    .joins('2024-06-17', 'S')
    .prices('2024-06-17', { S: 90 })
    .prices('2024-06-18', { S: 10 });
  expect(uncapped(market)).toEqual({ A: 0.24, B: 0.4, S: 0.36 });
});

test('a line spun off at no price takes its first close, and does not escape the limit', () => {
  const market = twoLines('ELE40')
    .list('S', UNBORN)
    .action('2024-06-14', 'A', 'spin_off', { new: 1, old: 1, other: 'S' })
    .joins('2024-06-14', 'S')
    .prices('2024-06-18', { S: 50 })
    .prices('2024-06-19', { S: 10 });
  // Its 50 was inside A's 100 on the price date.
  expect(uncapped(market)).toEqual({ A: 0.25, B: 0.5, S: 0.25 });
});

test('a line with no value takes no part', () => {
  const market = twoLines('ELE40').list('Z').action('2024-06-10', 'Z', 'suspension', { price: 0 });
  expect(uncapped(market)).toEqual({ A: 0.5, B: 0.5, Z: 0 });
});

test.each([
  ['EOAIM', '2024-06-24', '2024-06-21'],
  ['EOWT', '2024-06-24', '2024-06-14'],
  ['R1GR50', '2024-07-01', '2024-05-31'],
])('the price date of %s’s review of %s is %s', (code, effective, priceDate) => {
  expect(twoLines(code).run(effective).review()).toMatchObject({ kind: 'REVIEW', capping: { priceDate } });
});
