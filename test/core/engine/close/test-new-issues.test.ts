import { type Listing, twoLines } from '../../../support/engine';

const [LISTED, FOURTH, FIFTH, SIXTH] = ['2024-05-08', '2024-05-13', '2024-05-14', '2024-05-15'];

const newIssue = (code: string, listing: Listing = {}) =>
  twoLines(code).list('N', { from: LISTED, listed: LISTED, ...listing });

test('a new issue joins after the close of its fifth trading day, at that close', () => {
  const history = newIssue('EOAS').prices(FIFTH, { N: 130 }).run(SIXTH);
  expect([FOURTH, FIFTH, SIXTH].map((date) => history.holds('N', date))).toEqual([false, false, true]);
  expect([history.day().changes[0]?.priceAfter, history.level()]).toEqual(['130', 152]);
});

test.each([
  [0.1999, false],
  [0.2, false],
  [0.2001, true],
])('with a ratio of %d it joins: %s', (revenue, joins) => {
  expect(newIssue('EOAS', { revenue }).run(SIXTH).holds('N')).toBe(joins);
});

test.each([
  [FIFTH, true],
  [SIXTH, false],
])('it is tested on the fifth day alone: with an analysis of %s it joins: %s', (date, joins) => {
  expect(newIssue('EOAS', { revenue: null }).analysis(date, 'N', { revenue: 1 }).run('2024-05-17').holds('N')).toBe(
    joins,
  );
});

test.each<[string, Listing, boolean]>([
  ['EOWT', {}, true],
  ['EOWT', { sector: 'A' }, false],
  ['EOUS', {}, true],
  ['EOUS', { country: 'CA' }, false],
  ['EOWT30', {}, false],
  ['EO100', {}, false],
  ['EOAIM', {}, false],
  ['EOAS', { universe: null }, false],
])('%s takes one with %j: %s', (code, listing, joins) => {
  expect(newIssue(code, listing).run('2024-05-17').holds('N')).toBe(joins);
});
