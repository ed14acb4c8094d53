import { scenario, twoLines, UNBORN } from '../../../support/engine';

const given = (weighting: string, more = '') =>
  `code: GIVEN\nname: Given\ncurrency: USD\nweighting: ${weighting}\n${more}`;

describe('target weights', () => {
  test('are the whole composition from the close of their date, or of the day before a closed one', () => {
    const history = twoLines(given('target'))
      .list('C', { shares: null })
      .given('2024-05-01', 'weights', { A: 0.75, B: 0.25 })
      .prices('2024-05-02', { A: 200 })
      .given('2024-05-02', 'weights', { B: 0.5, C: 0.5 })
      .prices('2024-05-03', { A: 1, C: 120 })
      .given('2024-05-04', 'weights', { A: 0, B: 1 })
      .run('2024-05-06');
    expect(history.dates.map((date) => history.level(date))).toEqual([1000, 1750, 1925, 1925]);
    expect(history.timetable.slice(1)).toEqual(['REVIEW 2024-05-02 2024-05-03', 'REVIEW 2024-05-04 2024-05-06']);
    expect([history.weights(), history.warnings]).toEqual([{ B: 1 }, []]);
  });

  test('are scaled, with a warning, and an unpriced line is passed over until a rebalance restores them', () => {
    const history = twoLines(given('target', 'rebalances: [{ implemented: 2024-05-06 }]'))
      .list('C', { from: '2024-05-03' })
      .given('2024-04-30', 'weights', { A: 30, B: 10, C: 10 })
      .prices('2024-05-02', { A: 50 })
      .run('2024-05-07');
    expect([history.weights('2024-05-01'), history.weights()]).toEqual([
      { A: 0.75, B: 0.25 },
      { A: 0.6, B: 0.2, C: 0.2 },
    ]);
    expect(history.warnings).toEqual([
      'Its target weights of 2024-04-30 sum to 5000%, and are scaled to 100%.',
      'C is in its target weights of 2024-04-30 but has no price on 2024-05-01, so it is passed over.',
    ]);
  });
});

describe('holdings', () => {
  test("go on from exactly a provider's level, with its floats and factors, and ignore shares in issue", () => {
    const history = twoLines(given('holdings', 'base: { date: 2024-05-01, value: 8123.45678901 }'))
      .given('2024-05-01', 'holdings', { A: 1000 }, { freeFloat: '0.5', factor: '0.6' })
      .given('2024-05-01', 'holdings', { B: 100 })
      .shares('2024-05-02', 'A', 9000, 0.9)
      .prices('2024-05-02', { B: 500 })
      .run('2024-05-02');
    expect(history.dates.map((date) => history.levels(date)!.price)).toEqual(['8123.45678901', '16246.91357802']);
    expect(history.changes()).toEqual([]);
  });

  test('follow the actions since their date, whether they wait for the launch or for the next open', () => {
    const history = twoLines(given('holdings', 'base: { date: 2024-05-02 }'))
      .list('S', UNBORN)
      .given('2024-05-01', 'holdings', { A: 10, B: 10 })
      .action('2024-05-02', 'A', 'split', { new: 2, old: 1 })
      .given('2024-05-03', 'holdings', { A: 100, B: 150 })
      .action('2024-05-06', 'B', 'scrip', { new: 1, old: 1 })
      .action('2024-05-06', 'A', 'spin_off', { new: 1, old: 2, price: 20, other: 'S' })
      .run('2024-05-06');
    expect(history.position('A', '2024-05-02')!.shares).toBe('20');
    expect([history.level(), history.weights()]).toEqual([1000, { A: 0.2, B: 0.75, S: 0.05 }]);
  });

  test('gain the stock of a takeover for what the index held, not for the whole company', () => {
    const history = scenario(given('holdings'))
      .list('A', { shares: 1e9 })
      .list('B', { price: 50 })
      .given('2024-05-01', 'holdings', { A: 10, B: 5 })
      .action('2024-05-02', 'A', 'takeover', { new: 2, old: 1, other: 'B' })
      .run('2024-05-02');
    expect([history.members(), history.position('B')!.shares, history.divisor()]).toEqual([['B'], '25', 1.25]);
  });
});
