import { twoLines } from '../../support/engine';

const [SATURDAY, MONDAY] = ['2024-05-04', '2024-05-06'];

test('what is dated on a closed day takes effect at the next open', () => {
  const history = twoLines().action(SATURDAY, 'A', 'split', { new: 2, old: 1 }).leaves(SATURDAY, 'B').run(MONDAY);
  expect(history.dates).toEqual(['2024-05-01', '2024-05-02', '2024-05-03', MONDAY]);
  expect([history.changes('2024-05-03'), history.changes()]).toEqual([[], ['SB A', 'CD B']]);
});

test.each([
  ['on the ex-date is the figure after the action', MONDAY, '1500'],
  ['from the weekend before is carried through it', SATURDAY, '3000'],
])('a shares row %s', (_, date, shares) => {
  const history = twoLines().action(MONDAY, 'A', 'split', { new: 2, old: 1 }).shares(date, 'A', 1500).run(MONDAY);
  expect([history.position('A')?.shares, history.level()]).toEqual([shares, 1000]);
});

test('an acquirer’s shares row from the weekend does not wipe out the shares that it issues', () => {
  const history = twoLines()
    .shares(SATURDAY, 'B', 1200)
    .action(MONDAY, 'A', 'takeover', { new: 1, old: 1, other: 'B' })
    .run(MONDAY);
  expect(history.position('B')?.shares).toBe('2200');
});

test('an empty float is 1, and not the row before’s', () => {
  const history = twoLines().shares('2024-05-02', 'A', 1000, 0.5, 0.4).shares('2024-05-03', 'A', 1000).run(MONDAY);
  expect([history.position('A', '2024-05-02')?.investability, history.divisor('2024-05-02')]).toEqual(['0.4', 140]);
  expect([history.position('A')?.investability, history.divisor(), history.level()]).toEqual(['1', 200, 1000]);
});

test('an action that cannot be applied stops only the indices that hold the line', () => {
  const market = (security: string) =>
    twoLines().list('X', { universe: null }).action(MONDAY, security, 'capital_repayment', { amount: 101 }).run(MONDAY);
  expect(market('X').level()).toBe(1000);
  expect(market('A').failure?.message).toBe(
    'The capital_repayment of A on 2024-05-06 takes off more than the previous close, 100. ' +
      'Correct that row of the actions file.',
  );
});
