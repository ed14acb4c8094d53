import { nth, PLAIN, scenario, twoLines } from '../../../support/engine';

const REVIEWED = `${PLAIN}reviews: [{ months: [5], cutOff: second friday, implemented: third friday }]\n`;
const TOP3 = `${REVIEWED}selection: { count: 3, reserve: 2 }\n`;

test('an index that follows a universe obeys an override from its first day to its last', () => {
  const history = twoLines()
    .list('X', { universe: null })
    .list('XP', { universe: null, company: 'X', shareClass: 'loan_stock' })
    .override('2024-05-02', 'A', 'exclude', '2024-05-03')
    .override('2024-05-03', 'X', 'include', '2024-05-06')
    .run('2024-05-07');
  expect(history.dates.map((date) => history.members(date).join(''))).toEqual(['AB', 'B', 'BX', 'ABX', 'AB']);
  expect(history.day('2024-05-02').changes[0].reason).toEqual({
    rule: 'PLAIN definition, override',
    text: 'an override excludes A from 2024-05-02 to 2024-05-03: Minute 7',
  });
});

test('an exclusion makes a vacancy, bars a reserve, and is the reason at the review', () => {
  const history = scenario(TOP3)
    .listMany(6)
    .override('2024-05-03', nth(1), 'exclude')
    .override('2024-05-02', nth(4), 'exclude')
    .run('2024-05-20');
  expect(history.changes('2024-05-03')).toEqual([`CD ${nth(1)}`, `CA ${nth(5)}`]);
  expect(history.members()).toEqual([2, 3, 5].map(nth));
  expect(history.verdict(nth(1)).reason.text).toBe(
    'at the 2024-05-10 cut-off, an override excludes C001 from 2024-05-03: Minute 7',
  );
});

test.each(['2024-05-03', '2024-05-14', '2024-05-20'])(
  'an inclusion from %s takes one of the places at the review',
  (from) => {
    const history = scenario(`${TOP3}screens: { environmentalScore: { atLeast: 4 } }`)
      .listMany(6, (rank) => ({ score: rank === 6 ? 1 : 5 }))
      .override(from, nth(6), 'include')
      .run('2024-05-20');
    expect(history.holds(nth(6), from)).toBe(true);
    expect(history.members()).toEqual([1, 2, 6].map(nth));
  },
);

test('an exclusion that comes after the cut-off stops an announced addition', () => {
  const history = twoLines(REVIEWED)
    .list('C', { from: '2024-05-02' })
    .override('2024-05-15', 'C', 'exclude')
    .run('2024-05-20');
  expect([history.verdict('C').selected, history.members()]).toEqual([true, ['A', 'B']]);
});

test('where weights are set, an included company joins at its target and the rest make room', () => {
  const history = twoLines(`${PLAIN}weighting: { by: score }`)
    .list('X', { universe: null })
    .attribute('2024-05-01', 'score', { A: 1, B: 1, X: 2 })
    .prices('2024-05-02', { A: 300 })
    .override('2024-05-03', 'X', 'include')
    .run('2024-05-03');
  expect([history.level(), history.weights()]).toEqual([2000, { A: 0.375, B: 0.125, X: 0.5 }]);
});

test('given weights lose an excluded company, and say that they cannot take an included one', () => {
  const history = twoLines('code: GIVEN\nname: Given\ncurrency: USD\nweighting: target\n')
    .list('X')
    .given('2024-05-01', 'weights', { A: 0.5, B: 0.5 })
    .override('2024-05-01', 'A', 'exclude')
    .override('2024-05-01', 'X', 'include')
    .run('2024-05-02');
  expect(history.weights()).toEqual({ B: 1 });
  expect(history.warnings).toEqual([
    'An override cannot add X, since only its target weights can say how much to hold.',
  ]);
});
