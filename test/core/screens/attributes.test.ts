import { PLAIN, scenario } from '../../support/engine';

const index = (rules: string) => `${PLAIN}rebalances: [{ implemented: 2024-12-20 }]\n${rules}\n`;
const screened = (limits: string) => index(`screens: { attributes: { ${limits} } }`);

const market = (definition: string) =>
  scenario(definition)
    .list('A')
    .list('B')
    .list('C')
    .list('D')
    .list('E')
    .attribute('2024-05-01', 'carbon', { A: 399.99, B: 400, C: 400.01, D: 'n.r.' })
    .attribute('2024-05-01', 'flagged', { A: 'TRUE', B: 'false' });

test.each([
  ['carbon: { atMost: 400 }', 'AB'],
  ['carbon: { below: 400 }', 'A'],
  ['carbon: { atLeast: 400, missing: pass }', 'BCDE'],
  ['carbon: { above: 399.99, below: 400.01 }', 'B'],
  ['carbon: { only: [400.0, N.R.] }', 'BD'],
  ['carbon: {}', 'ABCD'],
  ['flagged: { except: [true], missing: pass }, carbon: { atMost: 500 }', 'BC'],
])('%s admits %s', (limits, members) => {
  expect(market(screened(limits)).run('2024-05-01').members().join('')).toBe(members);
});

test('the reason gives the figure beside the limit', () => {
  const history = market(screened('carbon: { atMost: 400 }')).run('2024-05-01');
  expect(
    ['C', 'D', 'E'].map((id) => history.verdict(id).reason.text.replace('at the 2024-05-01 launch, ', '')),
  ).toEqual([
    'its carbon is 400.01; 400 or less is needed',
    'its carbon is "n.r."; that is no number, and a line without one fails',
    'it has no carbon on file; a line without one fails',
  ]);
});

test("a security's own row comes before its company's", () => {
  const history = market(screened('carbon: { atMost: 400 }')).attribute(
    '2024-05-01',
    'carbon',
    { A: 900, E: 1 },
    'security',
  );
  expect(history.run('2024-05-01').members()).toEqual(['B', 'E']);
});

test.each([
  ['ascending', 'AB'],
  ['descending', 'BC'],
])('ranking in %s order leaves out what has no number', (order, members) => {
  const history = market(index(`selection: { count: 2, rankBy: { attribute: carbon, order: ${order} } }`)).run(
    '2024-05-01',
  );
  expect(history.members().join('')).toBe(members);
  expect(history.verdict('E').reason.text).toContain('it has no carbon on file; a number is needed to rank it');
});

test.each([
  'country: { only: [DE] }',
  'icb_industry: { only: [65] }',
  'market_cap: { atLeast: 250000, atMost: 250000 }',
  'free_float: { only: [0.4] }',
  'environmental_score: { only: [3.5] }',
  'environmental_share: { atLeast: 70%, atMost: 70% }',
  'green_revenue_ratio: { only: [0.9] }',
  // 8 before a two-for-one split and 1 after it, on a close of 100. The 50 is more than a year old.
  'dividend_yield: { only: [0.05] }',
])('the built-in %s', (limits) => {
  const history = scenario(`${screened(limits)}base: { date: 2024-05-01 }`, '2023-04-03')
    .rates('2023-04-03', { EUR: 0.8 })
    .list('OTHER')
    .list('IT', {
      currency: 'EUR',
      country: 'DE',
      icb: '65101010',
      price: 200,
      float: 0.4,
      score: 3.5,
      revenue: 0.7,
      green: 0.9,
    })
    .dividend('2023-05-01', 'IT', 50)
    .dividend('2023-05-02', 'IT', 8)
    .action('2023-09-01', 'IT', 'split', { new: 2, old: 1 })
    .dividend('2024-05-01', 'IT', 1.25, 'USD')
    .run('2024-05-01');
  expect(history.members()).toEqual(['IT']);
});
