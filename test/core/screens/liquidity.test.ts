import { addMonths } from '../../../src/core/values/date';
import { scenario } from '../../support/engine';

const [START, NOVEMBER, NEXT_MAY] = ['2023-12-01', '2024-11-29', '2025-05-30'];
/** 0.25% of the million shares, half of them free, that A has. */
const ENOUGH = 1250;

/** A trades `volume` in each of the first `months` months. A newcomer joins the universe after June's review. */
function market(who: string, months: number, volume = ENOUGH) {
  const aim = scenario('EOAIM', START).list('B').list('A', { shares: 1e6, float: 0.5, universe: null });
  aim.joins(who === 'constituent' ? START : '2024-07-01', 'A');
  for (let month = 0; month < months; month++) aim.prices(addMonths('2023-12-12', month), { A: 100 }, volume);
  return aim;
}

test.each([
  ['newcomer', 12, ENOUGH - 1, false],
  ['newcomer', 12, ENOUGH, true],
  ['newcomer', 12, ENOUGH + 1, true],
  ['newcomer', 9, ENOUGH, false],
  ['newcomer', 10, ENOUGH, true],
  ['newcomer', 11, ENOUGH, true],
  ['constituent', 7, ENOUGH, false],
  ['constituent', 8, ENOUGH, true],
  ['constituent', 9, ENOUGH, true],
])('in December a %s with %d months of %d shares passes: %s', (who, months, volume, selected) => {
  expect(market(who, months, volume).run(NOVEMBER).verdict('A').selected).toBe(selected);
});

test.each([
  ['newcomer', 8, false], // 10 × 10 ÷ 12 = 8.3
  ['newcomer', 9, true],
  ['constituent', 6, false], // 8 × 10 ÷ 12 = 6.7
  ['constituent', 7, true],
])('with a suspension in two months, a %s with %d of the ten left passes: %s', (who, months, selected) => {
  const suspended = market(who, months).action('2024-10-31', 'A', 'suspension').action('2024-11-04', 'A', 'resumption');
  expect(suspended.run(NOVEMBER).verdict('A').selected).toBe(selected);
});

test('a month’s volume is set against the shares at its end', () => {
  const history = market('newcomer', 10).shares('2024-09-30', 'A', 1_000_001, 0.5).run(NOVEMBER);
  expect(history.verdict('A').reason.text).toContain('in 9 of 12 months to 2024-11; a newcomer needs 10');
});

test.each([
  [ENOUGH - 1, false],
  [ENOUGH, true],
])('with %d shares traded before a split in its tenth month it passes: %s', (volume, selected) => {
  const split = market('newcomer', 10).action('2024-09-30', 'A', 'split', { new: 10, old: 1 });
  expect(split.prices('2024-09-12', { A: 100 }, volume).run(NOVEMBER).verdict('A').selected).toBe(selected);
});

test.each([
  [3, false],
  [4, true], // 8 × 6 ÷ 12
])('a constituent with %d good months of its six passes: %s', (months, selected) => {
  const aim = scenario('EOAIM', '2024-06-03').list('A', { shares: 1e6, float: 0.5 });
  for (let month = 0; month < months; month++) aim.prices(addMonths('2024-06-12', month), { A: 100 }, ENOUGH);
  expect(aim.run(NOVEMBER).verdict('A').selected).toBe(selected);
});

test('a cut-off on the launch day does not test what the launch has just taken', () => {
  expect(scenario('EOAIM', NOVEMBER).list('A').run('2024-12-23').members()).toEqual(['A']);
});

describe('a line with under twelve months’ record', () => {
  const listed = (first: string, volume: number) =>
    scenario('EOAIM', '2024-10-01')
      .list('B')
      .list('N', { from: first, shares: 1e6, float: 0.5 })
      .trades(first, NOVEMBER, { N: 100 }, volume);

  test.each([
    [19, '2024-11-05', false],
    [20, '2024-11-04', true],
    [21, '2024-11-01', true],
  ])('with %d price rows, from %s, passes: %s', (_, first, selected) => {
    expect(listed(first, ENOUGH).run(NOVEMBER).verdict('N').selected).toBe(selected);
  });

  test.each([
    [ENOUGH - 1, false],
    [ENOUGH, true],
  ])('needs a part month in full: with %d on October’s last day it passes: %s', (volume, selected) => {
    expect(listed('2024-10-31', volume).run(NOVEMBER).verdict('N').selected).toBe(selected);
  });

  test('in November is tested afresh in May', () => {
    const history = listed('2024-11-05', ENOUGH).trades('2024-12-01', NEXT_MAY, { N: 100 }, ENOUGH).run(NEXT_MAY);
    expect([history.holds('N'), history.verdict('N').selected]).toEqual([false, true]);
  });
});

describe('in June', () => {
  test('a constituent is not tested, and nor was it at the launch', () => {
    expect(market('constituent', 0).run('2024-06-24').holds('A')).toBe(true);
  });

  test('an outsider that failed in November stays out, however it has traded since', () => {
    const history = market('newcomer', 0).trades('2024-05-01', NEXT_MAY, { A: 100 }, ENOUGH).run(NEXT_MAY);
    expect(history.verdict('A').reason.text).toContain('in 7 of 12 months to 2024-11; a newcomer needs 10');
  });

  test('an outsider keeps a pass from a November before the launch', () => {
    const aim = market('newcomer', 10).analysis(START, 'A', { revenue: 0 }).analysis(START, 'B', { revenue: 0 });
    const history = aim
      .analysis('2025-01-06', 'B', { revenue: 1 })
      .analysis('2025-02-03', 'A', { revenue: 1 })
      .run(NEXT_MAY);
    expect([history.dates[0], history.verdict('A').selected]).toEqual(['2025-01-06', true]);
  });
});
