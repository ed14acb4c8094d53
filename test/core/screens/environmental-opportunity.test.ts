import { around, type Ratios, twoLines } from '../../support/engine';

const PAST_CUT_OFF = '2024-05-31';

describe.each([
  { code: 'EOAS', launch: 0.2, enter: 0.22 },
  { code: 'EOAIM', launch: 0.2, enter: 0.2 },
])('$code', ({ code, launch, enter }) => {
  test(`the launch needs more than ${launch}`, () => {
    const joins = (revenue: number) => twoLines(code).list('N', { revenue }).run('2024-05-01').holds('N');
    expect(around(launch).map(joins)).toEqual([false, false, true]);
  });

  test(`entry at a review needs more than ${enter}`, () => {
    const enters = (revenue: number) => {
      const market = twoLines(code).list('N', { from: '2024-05-02', revenue });
      return market.trades('2024-05-02', PAST_CUT_OFF, { N: 100 }, 100).run(PAST_CUT_OFF).verdict('N').selected;
    };
    expect(around(enter).map(enters)).toEqual([false, false, true]);
  });
});

test.each([
  ['EOAS', 0.1799, false],
  ['EOAS', 0.18, true],
  ['EOAS', 0.1801, true],
  ['EOAIM', 0.1999, false],
  ['EOAIM', 0.2, false],
  ['EOAIM', 0.2001, true],
])('a constituent of %s at %d stays: %s', (code, revenue, stays) => {
  expect(twoLines(code).analysis('2024-05-20', 'A', { revenue }).run(PAST_CUT_OFF).verdict('A').selected).toBe(stays);
});

test.each<[Ratios, boolean, string]>([
  [{ revenue: 0.1, investedCapital: 0.3, ebitda: -2 }, true, '30% of its invested capital'],
  [{ revenue: 0.1, ebitda: 1.5 }, true, '150% of its EBITDA'],
  [{ revenue: 0.9, renewableCapacity: 0.1 }, false, '10% of its generating capacity'],
  [{ revenue: 0.9, recycledContent: 0 }, false, '0% of its product content'],
  [{ revenue: 0, renewableCapacity: 0.1, recycledContent: 0.4 }, true, '40% of its product content'],
  [{}, false, 'gives no ratio'],
])('the highest ratio decides, unless an exception is given: %j', (ratios, selected, text) => {
  const history = twoLines('EOAS').analysis('2024-05-20', 'A', ratios).run(PAST_CUT_OFF);
  expect(history.verdict('A')).toMatchObject({ selected, reason: { text: expect.stringContaining(text) } });
});

test.each([
  ['2024-05-27', false],
  ['2024-05-28', true],
])('after a fall dated %s, it survives the cut-off of the 27th: %s', (date, held) => {
  expect(twoLines('EOAS').analysis(date, 'A', { revenue: 0 }).run('2024-06-24').holds('A')).toBe(held);
});

test('a constituent company’s second line has its buffer', () => {
  const market = twoLines('EOAS').analysis('2024-05-20', 'A', { revenue: 0.19 });
  expect(market.list('A2', { company: 'A', from: '2024-05-20' }).run(PAST_CUT_OFF).verdict('A2').selected).toBe(true);
});
