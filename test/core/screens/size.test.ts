import { infrastructure } from '../../support/engine';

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

test.each([
  ['2024-08-30', true],
  ['2024-09-04', false],
  ['2024-09-05', true],
])('a constituent whose price collapses for the one day %s is large enough: %s', (date, selected) => {
  const market = infrastructure().prices(date, { A: 1 }, 1e5);
  expect(market.run('2024-09-23').holds('A')).toBe(selected);
});
