import { infrastructure, type Listing, scenario } from '../../support/engine';

const CUT_OFF = '2024-09-04';

const withNewcomer = (listing: Listing = {}) => infrastructure().list('N', { shares: 1e7, price: null, ...listing });

test.each([
  [9_999, false],
  [10_000, true],
  [10_001, true],
])('GRSII takes %d shares a day at USD 100: %s', (volume, selected) => {
  const history = withNewcomer().trades('2024-07-15', CUT_OFF, { N: 100 }, volume).run(CUT_OFF);
  expect(history.verdict('N').selected).toBe(selected);
});

test.each([
  [29, '2024-07-26', false],
  [30, '2024-07-25', true],
  [31, '2024-07-24', true],
])('it takes a line with %d price rows, from %s: %s', (_, first, selected) => {
  expect(withNewcomer().trades(first, CUT_OFF, { N: 100 }, 1e5).run(CUT_OFF).verdict('N').selected).toBe(selected);
});

test('the launch waits for the 30th row too', () => {
  expect(infrastructure().run('2024-08-12').dates).toEqual(['2024-08-09', '2024-08-12']);
});

test.each([
  [59, '2024-06-14', true],
  [60, '2024-06-13', true],
  [61, '2024-06-12', false],
])('a 30th row on day %d counting back, %s, is in the window: %s', (_, date, selected) => {
  const market = scenario('GRSII', '2024-06-03').list('B', { shares: 1e7 }).list('N', { shares: 1e7, price: null });
  market.trades('2024-06-03', CUT_OFF, { B: 100 }, 1e5).trades('2024-07-26', CUT_OFF, { N: 100 }, 1e5);
  expect(market.prices(date, { N: 100 }, 1e5).run(CUT_OFF).verdict('N').selected).toBe(selected);
});

test('each row is converted at its own day’s rate', () => {
  const market = withNewcomer({ currency: 'GBX' }).trades('2024-07-25', CUT_OFF, { N: 10_000 }, 1000);
  const history = market.rates('2024-07-01', { GBP: 1 }).rates('2024-08-15', { GBP: 0.5 }).run(CUT_OFF);
  expect(history.verdict('N').reason.text).toContain('it traded USD 150,000 a day');
});

test('when the month ends after the Wednesday, the window ends on the Wednesday', () => {
  const market = scenario('GRSII', '2024-01-01').list('B', { shares: 1e7 }).list('N', { shares: 1e7, price: null });
  market.trades('2024-01-01', '2024-02-29', { B: 100 }, 1e5).trades('2024-01-19', '2024-02-29', { N: 100 }, 1e5);
  expect(market.run('2024-02-29').verdict('N').reason.text).toBe(
    'at the 2024-02-29 cut-off, it has 29 prices in the 60 days to 2024-02-28; 30 are needed',
  );
});

test.each([
  [99_999, 'A'],
  [100_000, 'A'],
  [100_001, 'N'],
])('of a company’s two lines, with %d traded against 100,000, it takes %s', (volume, line) => {
  const history = withNewcomer({ company: 'A' }).trades('2024-07-15', CUT_OFF, { N: 100 }, volume).run('2024-09-23');
  expect(history.members()).toEqual([line, 'B'].sort());
});
