import { type Listing, twoLines } from '../../../support/engine';

const [LISTED, FOURTH, FIFTH, SIXTH] = ['2024-05-08', '2024-05-13', '2024-05-14', '2024-05-15'];

const newIssue = (code: string, listing: Listing = {}) =>
  twoLines(code)
    .list('N', { from: LISTED, listed: LISTED, ...listing })
    .trades(LISTED, FIFTH, { N: 100 });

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

test.each([
  [SIXTH, true],
  ['2024-05-16', false],
])('one that is in the universe from %s joins: %s', (date, joins) => {
  const history = newIssue('EOWT', { universe: null }).joins(date, 'N').run('2024-05-17');
  expect([history.holds('N', SIXTH), history.holds('N')]).toEqual([joins, joins]);
});

test('its trading days are its price rows from the listing', () => {
  const history = twoLines('EOAS')
    .list('N', { from: '2024-05-06', listed: LISTED })
    .trades(LISTED, '2024-05-09', { N: 100 })
    .trades(FOURTH, '2024-05-17', { N: 100 })
    .run('2024-05-16');
  expect([history.holds('N', SIXTH), history.holds('N')]).toEqual([false, true]);
});

test.each([
  ['2024-06-07', true],
  ['2024-06-10', false],
])('with its fifth row on %s it is still a new issue: %s', (date, joins) => {
  const market = twoLines('EOAS').list('N', { from: LISTED, listed: LISTED }).trades(LISTED, FOURTH, { N: 100 });
  expect(market.prices(date, { N: 100 }).run('2024-06-11').holds('N')).toBe(joins);
});
