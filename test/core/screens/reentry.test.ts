import { scenario } from '../../support/engine';

/** A is taken over and trades on. The reviews of 2024 are implemented on 21 June and 20 December. */
function afterTakeover(date: string, float: number) {
  return scenario('EOAS', '2023-12-01')
    .list('A')
    .list('B')
    .action(date, 'A', 'takeover')
    .shares(date, 'A', 1000, float)
    .prices('2024-01-02', { A: 100 });
}

test.each([
  ['2023-12-20', true],
  ['2023-12-21', true],
  ['2023-12-22', false],
])('six months after a takeover of %s have passed by June’s review: %s', (date, held) => {
  expect(afterTakeover(date, 0.5).run('2024-06-24').holds('A')).toBe(held);
});

test.each([
  [0.1499, false],
  [0.15, false],
  [0.1501, true],
])('with a free float of %d on the ex-date, six months are enough: %s', (float, held) => {
  expect(afterTakeover('2023-12-05', float).shares('2024-01-02', 'A', 1000).run('2024-06-24').holds('A')).toBe(held);
});

test.each([
  ['2023-12-19', true],
  ['2023-12-20', true],
  ['2023-12-21', false],
])('twelve months after a takeover of %s have passed by December’s review: %s', (date, held) => {
  expect(afterTakeover(date, 0.15).run('2024-12-23').holds('A')).toBe(held);
});
