import type { Kind } from '../../src/core/facts/kinds';
import { addDays, weekdayOf } from '../../src/core/values/date';
import type { Random } from '../../src/demo/random';
import type { Row, Tables } from '../demo/market-tables';
import { OVERRIDDEN } from './small-market';

interface Context {
  random: Random;
  /** What the store holds now. */
  tables: Tables;
  /** Any day on which there are prices. */
  day: string;
}

/** A corrected row, a row that was missed, or all the rows of a corrected assessment. */
type Correction = (context: Context) => Row[];

const scaled = (value: string, factor: number) => (Number(value) * factor).toPrecision(7);
const fraction = (random: Random, most = 1) => random.between(0.01, most).toFixed(3);
const anyLine = ({ random, tables }: Context) => random.pick(tables.securities);

function amend(kind: Kind, changes: (row: Row, random: Random) => Row): Correction {
  return ({ random, tables }) => {
    const row = random.pick(tables[kind]);
    return row ? [{ ...row, ...changes(row, random) }] : [];
  };
}

/** The ways in which each kind of fact may be put right. */
export const CORRECTIONS: Partial<Record<Kind, Correction[]>> = {
  securities: [
    amend('securities', (_, random) => ({ country: random.pick(['US', 'JP', 'DE']), icb: '50202010' })),
    (context) => [{ ...anyLine(context), date: context.day, name: 'Renamed', company: anyLine(context).company }],
  ],
  prices: [
    amend('prices', (row, random) => ({ close: scaled(row.close, random.between(0.5, 2)) })),
    ({ random, tables, day }) => {
      const { security } = random.pick(tables.prices);
      const rows = tables.prices.filter((row) => row.security === security && row.date <= day);
      return rows.map((row) => ({ ...row, volume: '1' }));
    },
  ],
  fx: [amend('fx', (row, random) => ({ per_usd: scaled(row.per_usd, random.between(0.9, 1.1)) }))],
  shares: [
    amend('shares', (row, random) => ({ shares: String(Number(row.shares) * 30), free_float: fraction(random) })),
    (context) => [{ date: context.day, security: anyLine(context).security, shares: '90000000' }],
  ],
  universes: [
    ({ random, tables }) => {
      const row = random.pick(tables.universes.filter(({ to }) => !to));
      return [{ ...row, to: addDays(row.from, random.integer(0, 200)) }];
    },
    ({ random, tables }) => {
      const row = random.pick(tables.universes);
      return [{ ...row, announced: addDays(row.from, -random.integer(1, 60)) }];
    },
  ],
  dividends: [
    amend('dividends', (row) => ({ amount: (Number(row.amount) * 2).toFixed(6) })),
    (context) => [{ ex_date: context.day, security: anyLine(context).security, amount: '0.01', code: 'M' }],
  ],
  actions: [
    (context) => [{ ex_date: context.day, security: anyLine(context).security, type: 'scrip', new: '1', old: '3' }],
    (context) => [{ ex_date: context.day, security: anyLine(context).security, type: 'takeover' }],
    amend('actions', (row): Row => (row.price ? { price: (Number(row.price) * 0.9).toFixed(4) } : {})),
  ],
  environmental: [
    amend('environmental', (_, random) => ({
      sector: random.pick(['A', 'B', 'C', 'E']),
      revenue: fraction(random, 0.3),
      invested_capital: '',
      ebitda: '',
    })),
  ],
  esg_scores: [
    amend('esg_scores', (row) => ({ environmental_score: Number(row.environmental_score) < 4 ? '5' : '1' })),
  ],
  green_revenues: [amend('green_revenues', (_, random) => ({ share: fraction(random), source: 'disclosed' }))],
  involvement: [
    (context) => [{ date: context.day, company: anyLine(context).company, activity: 'oil_sands', share: '0.2' }],
  ],
  holders: [amend('holders', (row) => ({ share: (Number(row.share) / 5).toFixed(4) }))],
  withholding: [({ random, day }) => [{ date: day, country: random.pick(['US', 'JP']), rate: fraction(random, 0.4) }]],
  holidays: [
    ({ day }) => [{ calendar: 'GB', date: day }],
    ({ day }) => [{ calendar: 'XNYS', date: addDays(day, 6 - weekdayOf(day)), open: 'true' }],
  ],
  capping_factors: [
    (context) => [
      { date: context.day, universe: 'GLOBAL_ALL_CAP', security: anyLine(context).security, factor: '0.3' },
    ],
  ],
  attributes: [
    amend('attributes', (row, random) => ({ value: random.pick(['0', scaled(row.value, 0.1)]) })),
    (context) => [
      { date: context.day, security: anyLine(context).security, attribute: 'carbon_intensity', value: '3' },
    ],
  ],
  weights: [
    (context) => {
      const securities = new Set([1, 2, 3, 4].map(() => anyLine(context).security));
      const date = context.random.pick([context.day, context.random.pick(context.tables.weights).date]);
      return [...securities].map((security) => ({ index: 'TARGET', date, security, weight: '0.25' }));
    },
  ],
  overrides: [
    (context) => {
      const [{ company }, decision] = [anyLine(context), context.random.pick(['include', 'exclude'])];
      return OVERRIDDEN.map((index) => ({ index, from: context.day, company, decision, reason: 'Minute 3' }));
    },
    amend('overrides', (row, random) => ({ to: addDays(row.from, random.integer(0, 40)) })),
  ],
  index_levels: [amend('index_levels', (row) => ({ level: scaled(row.level, 1.02) }))],
  interest_rates: [amend('interest_rates', () => ({ rate: '-0.01' }))],
};
