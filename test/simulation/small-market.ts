import { marketTables, type Tables } from '../demo/market-tables';

/** It spans the reviews of March, June and September, and the day on which GRSII changes its universe. */
export const SMALL_SPAN = { from: '2023-01-09', to: '2023-09-29' };

export const SAMPLE_DAYS = ['2023-03-17', '2023-06-05', '2023-08-09', SMALL_SPAN.to];

/** With rows of every kind but `holdings`, which a folder cannot give beside `shares`. */
export function smallMarket(seed: number): Tables {
  const tables = marketTables({ seed, securities: 80, ...SMALL_SPAN, eventRate: 10 });
  const days = [...new Set(tables.fx.map(({ date }) => date))];
  const first = tables.prices.filter(({ date }) => date === days[0]).map(({ security }) => security);
  const companyOf = (at: number) => tables.securities.find(({ security }) => security === first[at])!.company;
  tables.weights = [0, 45, 110].flatMap((day, set) =>
    first
      .slice(set * 3, set * 3 + 8)
      .map((security, at) => ({ index: 'TARGET', date: days[day], security, weight: `0.${11 + (at % 4)}` })),
  );
  tables.overrides = OVERRIDDEN.flatMap((index) => [
    { index, from: days[30], company: companyOf(4), decision: 'exclude', reason: 'Minute 1', to: days[120] },
    { index, from: days[95], company: companyOf(7), decision: 'include', reason: 'Minute 2' },
  ]);
  tables.capping_factors = [{ date: days[20], universe: 'GLOBAL_ALL_CAP', security: first[1], factor: '0.5' }];
  tables.index_levels = days.map((date, at) => ({ index: 'OUTSIDE', date, level: String(500 + ((at * 37) % 23)) }));
  tables.interest_rates = days.map((date, at) => ({ series: 'CASH', date, rate: `0.0${30 + (at % 9)}` }));
  return tables;
}

export const OVERRIDDEN = ['TOP', 'WORLD', 'EQUAL', 'CLEAN', 'TARGET'];

export function topDefinition(count: number) {
  const selection = `{ count: ${count}, enterAt: ${count - 2}, leaveAt: ${count + 3}, reserve: 2 }`;
  return `{ code: TOP, name: Largest ${count}, extends: EO100, selection: ${selection} }`;
}

const REBALANCED = 'rebalances: [{ months: [2, 5, 8], prices: second friday, implemented: third friday }]';

/** Counts that bind in a small market, and one index of each sort that no built-in one is. */
export const SMALL_DEFINITIONS = {
  'top.yaml': topDefinition(22),
  'tilted.yaml': '{ code: TILTED, name: Tilted, extends: R1GR50, selection: { count: 14, enterAt: 11, leaveAt: 17 } }',
  'leaders.yaml': '{ code: LEADERS, name: Leaders, extends: ELE40, selection: { count: 5, enterAt: 4, leaveAt: 7 } }',
  'world.yaml': `{ code: WORLD, name: World, currency: EUR, base: { date: ${SMALL_SPAN.from}, value: 100 },
    universe: GLOBAL_ALL_CAP, weighting: market-cap }`,
  'equal.yaml': `{ code: EQUAL, name: Equal, currency: USD, parent: TOP, weighting: equal, ${REBALANCED} }`,
  'yield.yaml': `{ code: YIELD, name: Yield, currency: USD, universe: GLOBAL_ALL_CAP, reinvest: close,
    weighting: { by: market_cap }, selection: { count: 12, rankBy: { attribute: dividend_yield } }, ${REBALANCED} }`,
  'clean.yaml': `{ code: CLEAN, name: Clean, currency: GBP, calendar: XNYS, universe: GLOBAL_ALL_CAP, ${REBALANCED},
    weighting: { tilt: carbon_intensity, power: -1 }, capping: { method: single, limit: 10% } }`,
  'target.yaml': `{ code: TARGET, name: Target, currency: USD, weighting: target, ${REBALANCED} }`,
  'less.yaml':
    '{ code: LESS, name: Less, currency: EUR, underlying: { index: EQUAL, returnType: net }, decrement: { points: 50 } }',
  'outside.yaml': '{ code: OUTSIDE, name: Outside, currency: GBP, external: true }',
  'short.yaml': `{ code: SHORT, name: Short, currency: USD, underlying: { index: OUTSIDE, returnType: price },
    leverage: { factor: -2, interest: CASH } }`,
};
