import { type Listing, scenario, twoLines, UNBORN } from '../../support/engine';

const DAY = '2024-05-01';

/** Lists a line for each value, under that value as its id. */
function admitted(code: string, field: keyof Listing, values: string) {
  const market = scenario(code).rates(DAY, { EUR: 1, JPY: 1 });
  for (const value of values.split(' ')) market.list(value, { [field]: value });
  return market.run(DAY).members().join(' ');
}

test.each([
  ['EOAS', 'A B C D E F G'],
  ['EOAIM', 'A B C D E F'],
  ['EORE', 'A'],
  ['EORE50', 'A'],
  ['EOEE', 'B'],
  ['EOEE50', 'B'],
  ['EOWT', 'C'],
  ['EOWT30', 'C'],
  ['EOWP', 'D E'],
  ['EOWP30', 'D E'],
])('%s takes sectors %s', (code, sectors) => {
  expect(admitted(code, 'sector', 'A B C D E F G')).toBe(sectors);
});

const EUROPE = 'AT BE CH CZ DE DK ES FI FR GB GR HU IE IS IT LU NL NO PL PT RO RU SE TR';
const ASIA_PACIFIC = 'AU CN HK ID IN JP KR MY NZ PH PK SG TH TW VN';

test.each([
  ['EOUS', 'US'],
  ['EOJP', 'JP'],
  ['EOEU', EUROPE],
  ['EOAP', ASIA_PACIFIC],
  ['EOAPXJ', ASIA_PACIFIC.replace('JP ', '')],
])('%s takes %s', (code, countries) => {
  expect(admitted(code, 'country', `${EUROPE} ${ASIA_PACIFIC} US CA BR IL ZA`)).toBe(countries);
});

test('a line with no country is in no country’s index', () => {
  expect(twoLines('EOUS').list('N', { country: undefined }).run(DAY).holds('N')).toBe(false);
});

test.each([
  ['EOAS', 'ordinary'],
  ['EOAIM', 'ordinary'],
  ['ELE40', 'convertible_preference loan_stock ordinary'],
])('%s takes the share classes %s', (code, classes) => {
  expect(admitted(code, 'shareClass', 'ordinary convertible_preference loan_stock')).toBe(classes);
});

test('EOAIM leaves out investment instruments, in either ICB scheme', () => {
  expect(admitted('EOAIM', 'icb', '8985 8995 8775 30204000 30205000 30203000')).toBe('30203000 8775');
});

test.each([
  [0.1499, false],
  [0.15, false],
  [0.1501, true],
])('EOAIM takes a free float of %d: %s', (float, selected) => {
  expect(twoLines('EOAIM').list('N', { float }).run(DAY).holds('N')).toBe(selected);
});

test('at EOAIM’s cut-off, a suspension bars an outsider and not a constituent', () => {
  const market = twoLines('EOAIM').list('N', { from: '2024-05-02' });
  const history = market
    .action('2024-05-31', 'A', 'suspension')
    .action('2024-05-31', 'N', 'suspension')
    .run('2024-05-31');
  expect(history.verdict('A').selected).toBe(true);
  expect(history.verdict('N').reason.text).toBe('at the 2024-05-31 cut-off, it has been suspended since 2024-05-31');
});

test.each([
  ['price', { price: null }],
  ['share count', { shares: null }],
])('a reviewed index passes over a line with no %s, with a warning and a reason', (missing, listing) => {
  const history = twoLines('EOAS').list('N', listing).run(DAY);
  expect(history.verdict('N')).toMatchObject({
    selected: false,
    reason: { text: `at the ${DAY} launch, it has no ${missing}` },
  });
  expect(history.warnings).toContain(`N is in the universe but has no ${missing} on ${DAY}, so it is passed over.`);
});

test('a line that an outsider spun off at no price has none until it trades', () => {
  const market = twoLines('EOAS').list('X', { universe: null }).list('S', UNBORN).joins('2024-05-27', 'S');
  const history = market.action('2024-05-27', 'X', 'spin_off', { new: 1, old: 1, other: 'S' }).run('2024-05-27');
  expect(history.verdict('S').reason.text).toBe('at the 2024-05-27 cut-off, it has no price');
});
