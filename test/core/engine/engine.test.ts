import { twoLines } from '../../support/engine';

test.each([
  ['EOAS', true],
  ['EOAIM', false],
])('%s is calculated on an English bank holiday: %s', (code, calculated) => {
  expect(twoLines(code).run('2024-05-07').dates.includes('2024-05-06')).toBe(calculated);
});

test('a price from a closed day is carried into the next, adjusted for what has gone ex since', () => {
  const market = twoLines().prices('2024-05-04', { A: 120 }).action('2024-05-06', 'A', 'split', { new: 2, old: 1 });
  const history = market.run('2024-05-06');
  expect([history.day().close?.carried.A, history.level()]).toEqual(['60', 1100]);
});

test('the next open reads that day’s events at the last closes, and no later ones', () => {
  const market = twoLines().leaves('2024-05-06', 'A').prices('2024-05-06', { B: 1 }).leaves('2024-05-07', 'B');
  const history = market.run('2024-05-03').openNext();
  expect([history.members('2024-05-03'), history.members('2024-05-06')]).toEqual([['A', 'B'], ['B']]);
  expect([history.level(), history.divisor()]).toEqual([1000, 100]);
});

test('a child stops with its parent', () => {
  const market = twoLines('EOWT').list('E', { sector: 'A', currency: 'EUR' });
  expect(market.run('2024-05-01').failure?.message).toBe('Its parent, EOAS, has stopped.');
});
