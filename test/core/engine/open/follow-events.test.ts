import { infrastructure, type Scenario, twoLines } from '../../../support/engine';

const DAY = '2024-05-02';

test.each<[string, (market: Scenario) => Scenario, string]>([
  ['a rights issue', (market) => market.action(DAY, 'A', 'rights', { new: 1, old: 2, price: 50 }), '0.8'],
  ['a change of shares', (market) => market.shares(DAY, 'A', 4000), '0.25'],
  ['a change of float', (market) => market.shares(DAY, 'A', 1000, 0.5), '2'],
  ['both', (market) => market.shares(DAY, 'A', 4000, 0.5), '0.5'],
  ['a split', (market) => market.action(DAY, 'A', 'split', { new: 2, old: 1 }), '1'],
])('in R1GR50 %s moves no weight', (_, change, factor) => {
  const history = change(twoLines('R1GR50')).run(DAY);
  expect([history.position('A')?.factor, history.divisor()]).toEqual([factor, 200]);
});

test('nor do the shares gained in a takeover', () => {
  const history = twoLines('R1GR50').action(DAY, 'B', 'takeover', { new: 1, old: 1, other: 'A' }).run(DAY);
  expect([history.position('A'), history.divisor()]).toMatchObject([{ shares: '2000', factor: '0.5' }, 100]);
});

test('a capital repayment does', () => {
  const history = twoLines('R1GR50').action(DAY, 'A', 'capital_repayment', { amount: 50 }).run(DAY);
  expect([history.position('A')?.factor, history.divisor()]).toEqual(['1', 150]);
});

test('GRSII offsets nothing', () => {
  expect(infrastructure().shares('2024-08-12', 'A', 2e7).run('2024-08-12').changes()).toEqual(['IS A']);
});
