import fc from 'fast-check';
import { KIND_NAMES } from '../../src/core/facts/kinds';
import type { Tables } from '../demo/market-tables';
import { queryData } from '../support/graphql';
import { withCalculated } from './calculated';
import { seeds } from './seeds';
import { DAYS, scenario, tablesOf } from './standing-scenario';
import { filesOf } from './tables';

const SCENARIOS = 60;

const REVIEWS = `reviews: [{ months: [6], cutOff: second friday, prices: second friday, implemented: third friday }]`;
const INDICES = {
  CAP: 'weighting: market-cap',
  PRICE: 'weighting: price',
  TOP: `weighting: market-cap, ${REVIEWS}, selection: { count: 3, enterAt: 2, leaveAt: 5, reserve: 1 },
        capping: { method: single, limit: 40% }`,
  HELD: `weighting: market-cap, ${REVIEWS}, holdWeights: true`,
};

const LEVELS = 'nodes { date price totalReturn netTotalReturn }';
const QUERY = `{ indices {
  code levels { ${LEVELS} } local: levels(currency: "LOCAL") { ${LEVELS} } changes { nodes { code } }
} }`;

// The scenarios share one store, each with securities, a universe and indices of its own.
test.each(seeds(1))('no action or membership change moves a level at adjusted prices (seed %i)', async (seed) => {
  const scenarios = fc.sample(scenario, { seed, numRuns: SCENARIOS });
  const each = scenarios.map((one, at) => tablesOf(one, `S${at}`));
  const tables = Object.fromEntries(KIND_NAMES.map((kind) => [kind, each.flatMap((one) => one[kind])])) as Tables;
  tables.fx = Object.entries({ GBP: '0.8', JPY: '150' }).map(([currency, per_usd]) => ({
    date: DAYS[0],
    currency,
    per_usd,
  }));
  const definitions = scenarios.flatMap((_, at) =>
    Object.entries(INDICES).map(([name, rules]) => [
      `${name}${at}.yaml`,
      `{ code: S${at}${name}, name: ${name}, currency: USD, base: { value: 1000 }, universe: S${at}, ${rules} }`,
    ]),
  );
  const files = { ...filesOf(tables), ...Object.fromEntries(definitions) };
  const { indices } = await withCalculated(files, (store) => queryData(store, QUERY));

  const ours = indices.filter(({ code }) => /^S\d/.test(code));
  expect(ours).toHaveLength(definitions.length);
  for (const { code, levels, local } of ours) {
    expect(levels.nodes).toHaveLength(DAYS.length);
    const moved = [...levels.nodes, ...local.nodes].find((level) =>
      [level.price, level.totalReturn, level.netTotalReturn].some((value) => Number(value) !== 1000),
    );
    if (!moved) continue;
    const files = filesOf(each[parseInt(code.slice(1))]);
    throw new Error(`${code} moved: ${JSON.stringify(moved)}\n${Object.values(files).join('\n')}`);
  }
  const codes = new Set(ours.flatMap(({ changes }) => changes.nodes.map(({ code }) => code)));
  expect([...codes]).toEqual(expect.arrayContaining(['CA', 'CD', 'SB', 'CN', 'CI', 'RI', 'CP', 'CX', 'IS', 'IC']));
});
