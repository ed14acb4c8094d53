import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chooser } from './client';
import { keptFolder, type Workload } from './workload';

export const INDICES = 1000;
const LINES = 200;
const LIMITS = ['4%', '5%', '8%', '10%'];

/** Each set has one weighting to an index, in turn. */
const SETS = {
  thousand: ['market-cap'],
  mixed: ['market-cap', 'equal', 'price', '{ tilt: market_cap, power: -0.5 }'],
};

export type IndexSet = keyof typeof SETS;

const codeOf = (at: number): string => `T${String(at).padStart(4, '0')}`;

/** A folder of definitions, each capped and reviewed every quarter, on a universe of its own drawn from a market. */
export function thousandIndices(set: IndexSet, { history }: Workload): string {
  return keptFolder(set, (folder) => {
    const rows = (kind: string): string[][] =>
      readFileSync(join(history, `${kind}.csv`), 'utf8')
        .trimEnd()
        .split('\n')
        .slice(1)
        .map((row) => row.split(','));
    const prices = rows('prices');
    const firstDay = prices[0]?.[0];
    const next = chooser(prices.flatMap(([date, security = '']) => (date === firstDay ? security : [])));
    const members = ['universe,security,from'];
    mkdirSync(folder, { recursive: true });
    for (let at = 0; at < INDICES; at++) {
      const [code, lines] = [codeOf(at), new Set<string>()];
      while (lines.size < LINES) lines.add(next());
      for (const line of lines) members.push(`${code},${line},${firstDay}`);
      const definition = [
        `code: ${code}`,
        `name: Index ${at}`,
        'currency: USD',
        `universe: ${code}`,
        `weighting: ${SETS[set][at % SETS[set].length]}`,
        'reviews:',
        '  - { months: [3, 6, 9, 12], cutOff: previous month end, prices: second friday, implemented: third friday }',
        `capping: { method: single, limit: ${LIMITS[Math.floor(at / 4) % LIMITS.length]} }`,
      ];
      writeFileSync(join(folder, `${code}.yaml`), `${definition.join('\n')}\n`);
    }
    writeFileSync(join(folder, 'universes.csv'), `${members.join('\n')}\n`);
  });
}
