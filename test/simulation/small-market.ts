import { marketTables } from '../demo/market-tables';

/** It spans the reviews of March, June and September, and the day on which GRSII changes its universe. */
export const SMALL_SPAN = { from: '2023-01-09', to: '2023-09-29' };

export const SAMPLE_DAYS = ['2023-03-17', '2023-06-05', '2023-08-09', SMALL_SPAN.to];

export function smallMarket(seed: number) {
  return marketTables({ seed, securities: 80, ...SMALL_SPAN, eventRate: 10 });
}

export function topDefinition(count: number) {
  const selection = `{ count: ${count}, enterAt: ${count - 2}, leaveAt: ${count + 3}, reserve: 2 }`;
  return `{ code: TOP, name: Largest ${count}, extends: EO100, selection: ${selection} }`;
}

/** Counts that bind in a small market, and an index that follows a universe, which no built-in one does. */
export const SMALL_DEFINITIONS = {
  'top.yaml': topDefinition(22),
  'tilted.yaml': '{ code: TILTED, name: Tilted, extends: R1GR50, selection: { count: 14, enterAt: 11, leaveAt: 17 } }',
  'leaders.yaml': '{ code: LEADERS, name: Leaders, extends: ELE40, selection: { count: 5, enterAt: 4, leaveAt: 7 } }',
  'world.yaml': `{ code: WORLD, name: World, currency: EUR, base: { date: ${SMALL_SPAN.from}, value: 100 },
    universe: GLOBAL_ALL_CAP, weighting: market-cap }`,
};
