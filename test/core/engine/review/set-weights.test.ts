import { PLAIN, scenario, twoLines, UNBORN } from '../../../support/engine';

const REBALANCED = 'rebalances: [{ prices: 2024-05-07, implemented: 2024-05-10 }]';
const EQUAL = `${PLAIN}weighting: equal\n${REBALANCED}\n`;
const weighted = (weighting: string, more = '') => `${PLAIN}weighting: ${weighting}\n${REBALANCED}\n${more}`;

test('equal weights are by company, shared by investable value, or equally where a line has no share count', () => {
  const market = scenario(EQUAL)
    .list('A1', { company: 'A', shares: 3000 })
    .list('A2', { company: 'A', shares: 2000, float: 0.5 })
    .list('B1', { company: 'B', shares: 1e10 })
    .list('B2', { company: 'B', shares: null, price: 7 });
  expect(market.run('2024-05-01').weights()).toEqual({ A1: 0.375, A2: 0.125, B1: 0.25, B2: 0.25 });
});

test('weights are struck on the price date, adjusted for a split since, and drift until they come in', () => {
  const history = twoLines(EQUAL)
    .prices('2024-05-07', { A: 200 })
    .action('2024-05-08', 'A', 'split', { new: 2, old: 1 })
    .prices('2024-05-10', { A: 150 })
    .prices('2024-05-14', { B: 200 })
    .run('2024-05-14');
  expect([history.level('2024-05-10'), history.weights('2024-05-10')]).toEqual([2000, { A: 0.75, B: 0.25 }]);
  expect(history.weights('2024-05-13')).toEqual({ A: 0.6, B: 0.4 });
  expect(history.level()).toBe(2800);
  expect(history.timetable).toEqual(['LAUNCH 2024-05-01 2024-05-01', 'REVIEW 2024-05-07 2024-05-13']);
});

test('share counts, floats and rights issues move no weight, even where a count or float goes to 0', () => {
  const history = twoLines(EQUAL)
    .shares('2024-05-02', 'A', 5000, 0.3)
    .action('2024-05-03', 'B', 'rights', { new: 1, old: 1, price: 50 })
    .shares('2024-05-06', 'A', 0, 0)
    .run('2024-05-13');
  expect(history.changes('2024-05-02')).toEqual(['IS A', 'SW A', 'IC A', 'SW A']);
  for (const date of history.dates)
    expect([history.level(date), history.weights(date)]).toEqual([1000, { A: 0.5, B: 0.5 }]);
});

test("a leaver's weight goes to the rest, and a new member waits for the rebalance, even one after its price date", () => {
  const history = twoLines(EQUAL)
    .list('C')
    .leaves('2024-05-03', 'C')
    .list('D', { from: '2024-05-03' })
    .list('E', { universe: null })
    .joins('2024-05-13', 'E')
    .run('2024-05-13');
  expect(history.weights('2024-05-10')).toEqual({ A: 0.5, B: 0.5 });
  expect(history.weights()).toEqual({ A: 0.25, B: 0.25, D: 0.25, E: 0.25 });
  expect(history.review().additions).toEqual(['D', 'E']);
});

test('`by` reads its attribute on the price date, and passes over what is missing, 0 or no number', () => {
  const history = twoLines(weighted('{ by: score }'))
    .list('C')
    .list('D')
    .attribute('2024-05-01', 'score', { A: 1, B: 3, C: 'NR' })
    .attribute('2024-05-07', 'score', { A: 0, C: 1 })
    .attribute('2024-05-08', 'score', { B: 100, D: 100 })
    .run('2024-05-13');
  expect(history.weights('2024-05-01')).toEqual({ A: 0.25, B: 0.75 });
  expect(history.weights()).toEqual({ B: 0.75, C: 0.25 });
  expect(['A', 'B', 'D'].map((id) => history.verdict(id).reason.text)).toEqual([
    'at the 2024-05-07 cut-off, its score is 0; a number above 0 is needed to weigh it',
    'at the 2024-05-07 cut-off, its score is 3; its weight is in proportion to that',
    'at the 2024-05-07 cut-off, it has no score on file; a number above 0 is needed to weigh it',
  ]);
});

test('a tilt is investable value × attribute^power, and a capping goes on top', () => {
  const market = (more = '') =>
    scenario(weighted('{ tilt: carbon, power: -0.5 }', more))
      .list('A', { shares: 12_000, float: 0.5 })
      .list('B', { shares: 3000 })
      .list('C', { shares: 4000 })
      .list('D', { shares: null })
      .attribute('2024-05-01', 'carbon', { A: 4, B: 4, C: 64, D: 1 });
  expect(market().run('2024-05-01').weights()).toEqual({ A: 0.6, B: 0.3, C: 0.1 });
  expect(market('capping: { method: single, limit: 50% }').run('2024-05-13').weights()).toEqual({
    A: 0.5,
    B: 0.375,
    C: 0.125,
  });
});

test('between reviews a rebalance only sets weights, and a capping takes them as they have drifted', () => {
  const schedule = `reviews: [{ months: [12], cutOff: first friday, implemented: third friday }]
cappings: [{ months: [5], prices: first friday, implemented: first friday }]
capping: { method: single, limit: 60% }`;
  const history = twoLines(weighted('equal', schedule))
    .list('C', { from: '2024-05-02' })
    .prices('2024-05-02', { A: 300 })
    .run('2024-05-13');
  expect(history.weights('2024-05-06')).toEqual({ A: 0.6, B: 0.4 });
  expect([history.review().kind, history.weights()]).toEqual(['CAPPING', { A: 0.5, B: 0.5 }]);
});

test('a spun-off line that is on its way out keeps its weight through a rebalance', () => {
  const history = twoLines(EQUAL)
    .list('S', UNBORN)
    .action('2024-05-09', 'A', 'spin_off', { new: 1, old: 1, price: 40, other: 'S' })
    .run('2024-05-13');
  expect(history.weights()).toEqual({ A: 0.4, B: 0.4, S: 0.2 });
});

test('a line that is converted into a constituent takes its weight with it', () => {
  const history = twoLines(EQUAL)
    .list('C', { price: 50, shares: 7 })
    .list('D')
    .action('2024-05-02', 'A', 'conversion', { new: 2, old: 1, other: 'C' });
  expect(history.run('2024-05-02').weights()).toEqual({ B: 0.25, C: 0.5, D: 0.25 });
});

test('a list of constituents stands for a universe, and dividends can be reinvested at the close', () => {
  const history = twoLines('code: LIST\nname: List\ncurrency: USD\nconstituents: [A]\nreinvest: close\n')
    .dividend('2024-05-02', 'A', 10)
    .prices('2024-05-02', { A: 110 })
    .run('2024-05-02');
  expect([history.members(), history.levels()!.totalReturn]).toEqual([['A'], '1200.00000000']);
});
