import { PLAIN, scenario, twoLines, UNBORN } from '../../support/engine';

const [EX_DATE, BETWEEN, FIRST_TRADE] = ['2024-05-02', '2024-05-06', '2024-05-09'];

/** A hands out one S for two, with no price, and falls from 100 to 80. So S is worth 40, and the divisor is 200. */
const unpriced = (index = PLAIN) =>
  twoLines(index)
    .list('S', UNBORN)
    .action(EX_DATE, 'A', 'spin_off', { new: 1, old: 2, other: 'S' })
    .prices(EX_DATE, { A: 80 });

test('until the new line trades it is held at 0, and its value stays in the parent, which moves as it trades', () => {
  const history = unpriced().prices(BETWEEN, { A: 84 }).prices(FIRST_TRADE, { S: 50 }).run(FIRST_TRADE);
  expect(history.day(BETWEEN).close?.carried).toMatchObject({ A: '104', S: '0' });
  expect([EX_DATE, BETWEEN, FIRST_TRADE].map((date) => history.level(date))).toEqual([1000, 1020, 1045]);
  expect(history.warnings).toEqual([
    "S was spun off on 2024-05-02 with no price. Until it trades it is held at 0, with its value inside its parent's price.",
  ]);
});

test('the warning asks for a price after 20 calculation days, and the line is still held', () => {
  expect(unpriced().run('2024-05-28').warnings).toHaveLength(1);
  const history = unpriced().run('2024-05-29');
  expect([history.holds('S'), history.warnings[1]]).toEqual([true, expect.stringContaining('Import a price for it')]);
});

test('the parent’s shares row changes both holdings, and the new line’s own waits', () => {
  const history = unpriced()
    .shares(BETWEEN, 'A', 3000, 0.5)
    .shares(BETWEEN, 'S', 9000)
    .prices(FIRST_TRADE, { S: 40 })
    .run('2024-05-10');
  expect(history.position('S', FIRST_TRADE)).toMatchObject({ shares: '1500', investability: '0.5' });
  expect(history.position('S')).toMatchObject({ shares: '9000', investability: '1' });
  expect(history.level()).toBe(1000);
});

test.each([EX_DATE, BETWEEN])('they leave together on %s, at the value of both', (date) => {
  const history = unpriced().leaves(date, 'A').prices(FIRST_TRADE, { S: 40 }).run(FIRST_TRADE);
  expect([history.members(date), history.divisor(), history.level()]).toEqual([['B'], 100, 1000]);
});

test('a leaving price is for the parent alone', () => {
  const history = unpriced().action(BETWEEN, 'A', 'takeover', { price: 90 }).run(BETWEEN);
  // 90 and the 20 inside it, on 1,000 shares.
  expect([history.members(), history.level()]).toEqual([['B'], (110_000 + 100_000) / 200]);
});

test.each([EX_DATE, BETWEEN])('they join together on %s', (date) => {
  const history = scenario()
    .list('A', { universe: null })
    .list('B')
    .list('S', UNBORN)
    .action(EX_DATE, 'A', 'spin_off', { new: 1, old: 2, other: 'S' })
    .joins(date, 'A')
    .prices(EX_DATE, { A: 80 })
    .prices(FIRST_TRADE, { S: 40 })
    .run(FIRST_TRADE);
  expect([history.position('S', date)?.shares, history.level()]).toEqual(['500', 1000]);
});

test('a capping counts their value once, and gives both one factor', () => {
  const capped = `${PLAIN}cappings: [{ months: [5], prices: first friday, implemented: first friday }]
capping: { method: single, limit: 50% }`;
  const history = unpriced(capped).shares(BETWEEN, 'A', 4000).prices(FIRST_TRADE, { S: 40 }).run(FIRST_TRADE);
  expect([history.position('A')?.factor, history.position('S')?.factor, history.level()]).toEqual([
    '0.25',
    '0.25',
    1000,
  ]);
});

test('where two lines are spun off, each comes out of the parent as it trades', () => {
  const history = unpriced()
    .list('T', UNBORN)
    .action(EX_DATE, 'A', 'spin_off', { new: 1, old: 1, other: 'T' })
    .prices(BETWEEN, { T: 5 })
    .prices(FIRST_TRADE, { S: 30 })
    .run(FIRST_TRADE);
  expect([history.day(BETWEEN).close?.carried.A, history.level(BETWEEN), history.level()]).toEqual(['95', 1000, 1000]);
});

test('a line that is merged away at once is worth the stock that it is exchanged for', () => {
  const history = unpriced().action(EX_DATE, 'S', 'takeover', { new: 2, old: 5, other: 'B' }).run(EX_DATE);
  // 500 S at 40 become 200 B at 100.
  expect([history.members(), history.position('B')?.shares, history.divisor(), history.level()]).toEqual([
    ['A', 'B'],
    '1200',
    200,
    1000,
  ]);
});

test('a line that is delisted untraded leaves at what the parent fell by', () => {
  const history = unpriced().action(BETWEEN, 'S', 'delisting').prices(BETWEEN, { A: 80 }).run(BETWEEN);
  expect([history.members(), history.divisor(), history.level()]).toEqual([['A', 'B'], 180, 1000]);
});

test('an action that needs a value which nothing gives stops the index, and says what to add', () => {
  expect(unpriced().action(EX_DATE, 'S', 'delisting').run(EX_DATE).failure?.message).toBe(
    'The delisting of S on 2024-05-02 needs a price for S, which was spun off with none and has not traded. ' +
      'Give the spin_off of S from A a `price`.',
  );
});
