import type { ActionType } from '../../../src/core/facts/vocabulary';
import { PLAIN, type Terms, twoLines } from '../../support/engine';

const DAY = '2024-05-02';

type Step = [ActionType, Terms?];

function after(steps: Step[], index = PLAIN) {
  const market = twoLines(index);
  for (const [type, terms] of steps) market.action(DAY, 'A', type, terms);
  return market.run(DAY);
}

const SPLIT: Step = ['split', { new: 2, old: 1 }];
const SCRIP: Step = ['scrip', { new: 1, old: 4 }];

test.each<[Step[], string, string, number]>([
  [[['split', { new: 4, old: 1 }]], '25', '4000', 200],
  [[['consolidation', { new: 1, old: 10 }]], '1000', '100', 200],
  [[SCRIP], '80', '1250', 200],
  [[['rights', { new: 1, old: 4, price: 50 }]], '90', '1250', 212.5],
  [[['rights', { new: 1, old: 4, price: 99.99 }]], '99.998', '1250', 224.9975],
  [[['rights', { new: 1, old: 4, price: 100 }]], '100', '1000', 200],
  [[['rights', { new: 1, old: 4, price: 100.01 }]], '100', '1000', 200],
  [[['capital_repayment', { amount: 30 }]], '70', '1000', 170],
  [[['adjustment', { price: 60 }]], '60', '1000', 160],
  // Several on one day go in a fixed order, whatever that of the rows: 100 → 50 → 40 → 30 → 25.
  [[['capital_repayment', { amount: 5 }], ['rights', { new: 1, old: 1, price: 20 }], SCRIP, SPLIT], '25', '5000', 225],
  [[['rights', { new: 1, old: 1, price: 60 }], SPLIT], '50', '2000', 200],
  [[['adjustment', { price: 45 }], ['capital_repayment', { amount: 5 }], SPLIT], '45', '2000', 190],
])(
  '%j takes 1,000 shares at 100 to a price of %s and %s shares, and moves no level',
  (steps, price, shares, divisor) => {
    const history = after(steps);
    expect([history.day().close?.carried.A, history.position('A')?.shares]).toEqual([price, shares]);
    expect([history.divisor(), history.level(), Number(history.levels()?.totalReturn)]).toEqual([divisor, 1000, 1000]);
  },
);

test('share counts are not rounded', () => {
  expect(after([['consolidation', { new: 1, old: 3 }]]).position('A')?.shares).toBe(`333.${'3'.repeat(31)}`);
});

test('in a price-weighted index a split moves the divisor', () => {
  const history = after([SPLIT], `${PLAIN}weighting: price`);
  expect([history.position('A')?.shares, history.divisor(), history.level()]).toEqual(['1', 0.15, 1000]);
});

describe.each(['delisting', 'takeover'] as const)('a %s', (type) => {
  test.each([
    [undefined, 1000],
    [120, 1100],
    [0, 500],
  ])('at a price of %s leaves the index at %d, and the day before as it was', (price, level) => {
    const history = after([[type, { price }]]);
    expect([history.members(), history.level('2024-05-01'), history.level()]).toEqual([['B'], 1000, level]);
    expect([Number(history.levels()?.totalReturn), history.level(DAY, 'LOCAL')]).toEqual([level, level]);
  });

  test('at a price is taken even where the universe ends that day', () => {
    expect(twoLines().action(DAY, 'A', type, { price: 120 }).leaves(DAY, 'A').run(DAY).level()).toBe(1100);
  });
});

test('a leaving price on the day of a split is for a new share', () => {
  expect(after([['delisting', { price: 60 }], SPLIT]).level()).toBe(1100);
});

test('a delisted line has no price until a row dated after the ex-date', () => {
  const market = twoLines().action(DAY, 'A', 'delisting').prices(DAY, { A: 7 }).prices('2024-05-06', { A: 8 });
  const history = market.run('2024-05-07');
  expect([history.holds('A', '2024-05-06'), history.changes()]).toEqual([false, ['CA A']]);
});

test('in a bid for stock the acquirer gains shares, though the target is no constituent', () => {
  const market = twoLines().list('X', { universe: null }).action(DAY, 'X', 'takeover', { new: 1, old: 2, other: 'B' });
  const history = market.run(DAY);
  expect([history.position('B')?.shares, history.divisor(), history.level()]).toEqual(['1500', 250, 1000]);
});

test('an acquirer that is no constituent of EOAIM waits for a review', () => {
  const market = twoLines('EOAIM')
    .list('X', { from: DAY })
    .action('2024-05-03', 'A', 'takeover', { new: 1, old: 1, other: 'X' });
  expect(market.run('2024-05-31').members()).toEqual(['B']);
});

test.each([
  [undefined, 1000],
  [40, 700],
])('a suspension at a price of %s holds the index at %d, and rows are ignored until it ends', (price, level) => {
  const history = twoLines()
    .action(DAY, 'A', 'suspension', { price })
    .trades(DAY, '2024-05-06', { A: 120 })
    .action('2024-05-06', 'A', 'resumption')
    .run('2024-05-06');
  expect([history.level(DAY), history.level('2024-05-03'), history.level()]).toEqual([level, level, 1100]);
  expect(history.divisor()).toBe(200);
});

test('in a chain of bids for stock on one day, the last acquirer issues shares for all', () => {
  const history = twoLines()
    .list('C')
    .action('2024-05-02', 'C', 'takeover', { new: 1, old: 1, other: 'B' })
    .action('2024-05-02', 'B', 'takeover', { new: 1, old: 1, other: 'A' })
    .run('2024-05-02');
  expect([history.members(), history.position('A')?.shares, history.level()]).toEqual([['A'], '3000', 1000]);
});
