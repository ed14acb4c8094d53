import { infrastructure, scenario } from '../../support/engine';

test.each([
  [1_999_999, false],
  [2_000_000, true],
  [2_000_001, true],
])('GRSII takes %d shares at USD 100, half of them free: %s', (shares, selected) => {
  expect(infrastructure({ shares, float: 0.5 }).run('2024-08-09').holds('A')).toBe(selected);
});

test.each([
  ['in the universe counts', undefined, true],
  ['outside it does not', null, false],
])('a company’s second line %s', (_, universe, selected) => {
  const market = infrastructure({ shares: 500_000 }).list('A2', { company: 'A', shares: 500_000, universe });
  expect(market.run('2024-08-09').holds('A')).toBe(selected);
});

// In 2024 February ends on a Thursday, which is then the cut-off.
test.each([
  ['2024-02-27', true],
  ['2024-02-28', false],
  ['2024-02-29', true],
])('it is read on the Wednesday: a constituent whose price collapses on %s alone stays: %s', (date, selected) => {
  const market = scenario('GRSII', '2024-01-01').list('A', { shares: 1e7 });
  market.trades('2024-01-01', '2024-02-29', { A: 100 }, 1e5).prices(date, { A: 1 }, 1e5);
  expect(market.run('2024-02-29').verdict('A').selected).toBe(selected);
});
