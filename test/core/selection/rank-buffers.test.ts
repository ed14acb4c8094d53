import { nth, scenario } from '../../support/engine';

const [LAUNCH, REPRICED, PAST_CUT_OFF] = ['2024-05-23', '2024-05-24', '2024-05-31'];

describe.each([
  { code: 'EO100', sector: 'A', count: 100, enterAt: 90, leaveAt: 111, reserve: 10 },
  { code: 'EOWT30', sector: 'C', count: 30, enterAt: 25, leaveAt: 36, reserve: 5 },
  { code: 'EOWP30', sector: 'D', count: 30, enterAt: 25, leaveAt: 36, reserve: 5 },
  { code: 'EORE50', sector: 'A', count: 50, enterAt: 40, leaveAt: 61, reserve: 5 },
  { code: 'EOEE50', sector: 'B', count: 50, enterAt: 40, leaveAt: 61, reserve: 5 },
  { code: 'ELE40', sector: 'A', count: 40, enterAt: 35, leaveAt: 46, reserve: 10 },
  { code: 'R1GR50', sector: 'A', count: 50, enterAt: 40, leaveAt: 61, reserve: 0 },
])('$code', ({ code, sector, count, enterAt, leaveAt, reserve }) => {
  const last = leaveAt + 6;
  const market = () => scenario(code, LAUNCH).listMany(last, () => ({ sector }));
  const ranks = (first: number, length: number) => Array.from({ length }, (_, at) => nth(first + at));

  test(`launches with the largest ${count}, and ${reserve} in reserve`, () => {
    const review = market().run(LAUNCH).review();
    expect(review).toMatchObject({ additions: ranks(1, count), reserveList: ranks(count + 1, reserve) });
  });

  test.each([
    [enterAt - 1, true],
    [enterAt, true],
    [enterAt + 1, false],
  ])('an outsider ranked %d enters, and the lowest constituent makes way: %s', (rank, selected) => {
    const history = market()
      .prices(REPRICED, { [nth(last)]: 1000.5 - rank })
      .run(PAST_CUT_OFF);
    expect(history.verdict(nth(last))).toMatchObject({ rank, selected });
    expect(history.verdict(nth(count)).selected).toBe(!selected);
  });

  test.each([
    [leaveAt - 1, false],
    [leaveAt, true],
    [leaveAt + 1, true],
  ])('a constituent ranked %d leaves, and the highest outsider makes up the count: %s', (rank, leaves) => {
    const history = market()
      .prices(REPRICED, { C001: 999.5 - rank })
      .run(PAST_CUT_OFF);
    expect(history.verdict('C001')).toMatchObject({ rank, selected: !leaves });
    expect(history.verdict(nth(count + 1)).selected).toBe(leaves);
  });
});

test('a reason gives the clause, the rank and the threshold', () => {
  const history = scenario('EOWT30', LAUNCH).listMany(40).prices(REPRICED, { C001: 966.5 }).run(PAST_CUT_OFF);
  expect(history.verdict('C001').reason).toEqual({
    rule: 'FTSE Environmental Opportunities Index Series, rule 5.2.3',
    text:
      'ranked 33rd of 40 at the 2024-05-27 cut-off, with a full market capitalisation of USD 966,500; ' +
      'a constituent leaves at 36th or below',
  });
});

test('ELE40 holds fewer than 40, with no reserve list, when there are no more', () => {
  const { additions, reserveList } = scenario('ELE40', LAUNCH).listMany(39).run(LAUNCH).review();
  expect([additions.length, reserveList]).toEqual([39, []]);
});
