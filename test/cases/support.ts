import { readFileSync } from 'node:fs';
import { decimal } from '../../src/core/values/decimal';
import { calculate } from '../../src/services/calculation/calculate';
import { calculateOnQueue } from '../../src/services/calculation/divided/calculate-on-queue';
import { importFiles } from '../../src/services/import/import-files';
import { QueueWorker } from '../../src/services/jobs/worker';
import type { Store } from '../../src/store/connection/open-store';
import { casePath } from '../support/cases';
import { queryData } from '../support/graphql';
import { createTestStore } from '../support/store';

export async function calculatedCase(...names: string[]): Promise<Store> {
  const store = await createTestStore();
  await importFiles(
    store,
    names.map((name) => casePath(name, 'input')),
  );
  const workers = Array.from({ length: Number(process.env.CASE_WORKERS ?? 0) }, () => new QueueWorker(store));
  try {
    for (const worker of workers) await worker.start();
    expect((await (workers.length > 0 ? calculateOnQueue : calculate)(store)).failed).toEqual([]);
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
  return store;
}

/** The expected files have no quoted cells. */
export function readExpected(...path: string[]): Record<string, string>[] {
  const [header, ...rows] = readFileSync(casePath(...path), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(header!.map((column, at) => [column, cells[at]!])));
}

export function agrees(actual: string | undefined, expected: string, tolerance = '1e-9'): boolean {
  return actual !== undefined && decimal(actual).minus(expected).abs().lte(decimal(expected).abs().times(tolerance));
}

/** The first few expected levels that the API does not give, and the days that it gives besides. */
export async function levelBreaks(store: Store, expected: Record<string, string>[]): Promise<unknown[]> {
  const breaks: unknown[] = [];
  for (const series of new Set(expected.map(({ index, currency }) => `${index} ${currency}`))) {
    const [code, currency] = series.split(' ');
    const { index } = await queryData(
      store,
      'query ($code: ID!, $currency: CurrencyCode) { index(code: $code) { levels(currency: $currency) { nodes { date price totalReturn netTotalReturn } } } }',
      { code, currency },
    );
    const levels = new Map<string, any>(index.levels.nodes.map((level: any) => [level.date, level]));
    for (const row of expected.filter((each) => each.index === code && each.currency === currency)) {
      const level = levels.get(row.date!);
      const same =
        agrees(level?.price, row.price!) &&
        agrees(level?.totalReturn, row.total_return!) &&
        agrees(level?.netTotalReturn, row.net_total_return!);
      if (!same) breaks.push({ expected: row, actual: level });
      levels.delete(row.date!);
    }
    breaks.push(...[...levels.keys()].map((date) => ({ unexpected: `${series} ${date}` })));
  }
  return breaks.slice(0, 5);
}

/** An index's levels in its own currency, by date. */
export async function levelsOf(store: Store, code: string): Promise<Map<string, any>> {
  const { index } = await queryData(
    store,
    `{ index(code: "${code}") { levels { nodes { date price totalReturn } } } }`,
  );
  return new Map(index.levels.nodes.map((level: any) => [level.date, level]));
}
