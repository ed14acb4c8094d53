import { scenario, twoLines } from '../../../support/engine';

test('the divisor moves with the value at the previous closes, and the level does not', () => {
  const history = twoLines().prices('2024-05-02', { A: 150 }).shares('2024-05-03', 'B', 2000).run('2024-05-03');
  // 200 × 350,000 ÷ 250,000
  expect([history.level('2024-05-02'), history.level(), history.divisor()]).toEqual([1250, 1250, 280]);
});

test('an empty index stands still with a warning, and goes on from the same level', () => {
  const history = scenario()
    .list('A')
    .prices('2024-05-02', { A: 110 })
    .leaves('2024-05-03', 'A')
    .prices('2024-05-03', { A: 500 })
    .list('N', { from: '2024-05-06', price: 50 })
    .prices('2024-05-07', { N: 55 })
    .run('2024-05-07');
  expect([history.level('2024-05-03'), history.level('2024-05-06'), history.level()]).toEqual([1100, 1100, 1210]);
  expect(history.warnings).toContain('It has no constituents from 2024-05-03, and stands still until it has some.');
});

test('the last constituent’s leaving price is taken before the index stands still', () => {
  const history = scenario().list('A').action('2024-05-02', 'A', 'takeover', { price: 120 }).run('2024-05-03');
  const levels = { price: '1200.00000000', totalReturn: '1200.00000000', netTotalReturn: '1200.00000000' };
  expect(history.levels('2024-05-02')).toMatchObject(levels);
  expect(history.levels('2024-05-03', 'LOCAL')).toMatchObject(levels);
});

test.each(['delisting', 'suspension'] as const)('an index that loses all its value in a %s stops', (type) => {
  const history = scenario().list('A').action('2024-05-02', 'A', type, { price: 0 }).run('2024-05-03');
  expect([history.failure?.code, history.dates]).toEqual(['NO_VALUE', ['2024-05-01']]);
});
