import { twoLines } from '../../support/engine';

test.each([
  [3.99, false],
  [4, true],
  [4.01, true],
  [null, false],
])('ELE40 takes a score of %s: %s', (score, selected) => {
  expect(twoLines('ELE40').list('N', { score }).run('2024-05-01').holds('N')).toBe(selected);
});

test.each([
  [3.99, false],
  [4, true],
  [4.01, true],
])('a constituent under 4 in December, which had %d at June’s cut-off, stays: %s', (june, stays) => {
  const history = twoLines('ELE40').score('2024-05-27', 'A', june).score('2024-05-28', 'A', 1).run('2024-12-23');
  expect([history.holds('A', '2024-06-24'), history.holds('A')]).toEqual([true, stays]);
  expect(history.verdict('A').reason.rule).toMatch(stays ? /rule 5\.3\.3$/ : /rule 5\.3\.4$/);
});

test('an outsider has no grace', () => {
  const market = twoLines('ELE40').list('N', { universe: null }).joins('2024-05-20', 'N').score('2024-05-20', 'N', 3.9);
  expect(market.run('2024-05-27').verdict('N').selected).toBe(false);
});
