import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateMarket } from '../src/demo/generate-market';
import type { MarketOptions } from '../src/demo/market';

export const LAST_DAY = '2025-11-07';
/** The last few days' prices and rates are kept apart, to be loaded one evening at a time. */
const FIRST_EVENING = '2025-11-03';

export const MARKETS = {
  usual: { seed: 1, securities: 2000, from: '2015-11-02', to: LAST_DAY },
  year: { seed: 1, securities: 2000, from: '2024-11-01', to: LAST_DAY },
  large: { seed: 1, securities: 10_000, from: '2005-11-01', to: LAST_DAY },
} satisfies Record<string, MarketOptions>;

export interface Workload {
  readonly name: keyof typeof MARKETS;
  /** The folder with everything but the evenings. */
  readonly history: string;
  readonly evenings: readonly string[];
}

/** Written once into the temporary folder, and kept for the next run. */
export function keptFolder(name: string, fill: (folder: string) => void): string {
  const folder = join(tmpdir(), 'groundrules-bench', name);
  if (!existsSync(folder)) {
    rmSync(`${folder}.draft`, { recursive: true, force: true });
    fill(`${folder}.draft`);
    renameSync(`${folder}.draft`, folder);
  }
  return folder;
}

export function workload(name: keyof typeof MARKETS): Workload {
  const folder = keptFolder(name, (draft) => write(MARKETS[name], draft));
  const evenings = readdirSync(folder).filter((each) => each !== 'history');
  return { name, history: join(folder, 'history'), evenings: evenings.sort().map((date) => join(folder, date)) };
}

function write(market: MarketOptions, folder: string): void {
  const headers = new Map<string, string>();
  for (const { kind, text } of generateMarket(market)) {
    if (!headers.has(kind)) headers.set(kind, text.slice(0, text.indexOf('\n') + 1));
    const date = kind === 'prices' || kind === 'fx' ? /^[\d-]{10}/.exec(text)?.[0] : undefined;
    const evening = date !== undefined && date >= FIRST_EVENING;
    const target = join(folder, evening ? date : 'history');
    mkdirSync(target, { recursive: true });
    appendFileSync(join(target, `${kind}.csv`), evening ? `${headers.get(kind)}${text}` : text);
  }
}
