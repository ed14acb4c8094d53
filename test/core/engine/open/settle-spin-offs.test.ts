import { type Scenario, scenario, twoLines, UNBORN } from '../../../support/engine';

/** The ex-date is a Thursday, so the third calculation day after it is Tuesday the 14th. */
const [EX_DATE, SECOND, THIRD] = ['2024-05-09', '2024-05-13', '2024-05-14'];

function spinOff(market: Scenario, parent: string, price: number, firstTrade = EX_DATE) {
  market.list('S', { ...UNBORN, revenue: 0.19 }).prices(firstTrade, { S: price });
  return market.action(EX_DATE, parent, 'spin_off', { new: 1, old: 1, price, other: 'S' });
}

test.each([
  [SECOND, true],
  [THIRD, true],
  ['2024-05-15', false],
])('a spun-off line that is in the universe from %s stays: %s', (date, stays) => {
  const history = spinOff(twoLines('EOWT'), 'A', 40).joins(date, 'S').run('2024-05-15');
  expect([history.holds('S', SECOND), history.holds('S', THIRD), history.holds('S')]).toEqual([true, stays, stays]);
});

test('the three days run from its first trading day', () => {
  const history = spinOff(twoLines('EOWT'), 'A', 40, '2024-05-16').run('2024-05-21');
  expect([history.holds('S', '2024-05-20'), history.holds('S')]).toEqual([true, false]);
});

test('at the next review it is an incumbent', () => {
  expect(spinOff(twoLines('EOAS'), 'A', 40).joins(EX_DATE, 'S').run('2024-06-24').holds('S')).toBe(true);
});

describe('an index that it takes above its count', () => {
  const overCount = (code: string, count: number) =>
    spinOff(
      scenario(code)
        .listMany(count + 1)
        .prices('2024-05-02', { C001: 9000 }),
      'C001',
      4000,
    );

  test('drops the smallest at the ex-date’s close on the third day, and that company becomes a reserve', () => {
    const market = overCount('EOWT30', 30).joins(EX_DATE, 'S').prices(EX_DATE, { C007: 5 });
    const history = market.prices('2024-05-10', { C008: 1 }).run(THIRD);
    expect([history.members(SECOND).length, history.changes(), history.reserves()]).toEqual([
      31,
      ['CD C007'],
      ['C031', 'C007'],
    ]);
  });

  test('drops nothing else where the new line leaves', () => {
    expect(overCount('EOWT30', 30).run(THIRD).changes()).toEqual(['CD S']);
  });

  test('has no vacancy when a company leaves meanwhile', () => {
    const history = overCount('EOWT30', 30).joins(EX_DATE, 'S').leaves(SECOND, 'C002').run(THIRD);
    expect([history.changes(SECOND), history.changes()]).toEqual([['CD C002'], []]);
  });

  test.each([
    ['ELE40', 40],
    ['R1GR50', 50],
  ])('stays over until the review if it is %s', (code, count) => {
    const history = overCount(code, count).joins(EX_DATE, 'S').run('2024-07-01');
    expect([history.members('2024-06-21').length, history.members().length]).toEqual([count + 1, count]);
  });
});
