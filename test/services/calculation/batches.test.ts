import { type Batch, threadsFor } from '../../../src/services/calculation/batches';
import type { Relations } from '../../../src/store/calculation/relations';

const securities = Array.from({ length: 1999 }, (_, at) => `S${at}`);
const relations: Relations = {
  members: new Map([['ALL', [securities, securities.map(() => 1)]]]),
  named: [],
  links: [],
  companies: [],
  plain: [],
};

/** Each index counts as 2,000 lines, and a thread is worth 3 million line-days. */
function batchOf(indices: number, days: number) {
  const jobs = Array.from({ length: indices }, (_, at) => ({
    family: { line: [{ code: `I${at}`, rules: { universe: 'ALL' }, amendments: [] }] },
  }));
  return { jobs, days } as unknown as Batch;
}

it.each([
  ['none for an evening of many indices', 100, 1, 4, 0],
  ['every core for a year of them', 100, 365, 4, 4],
  ['no more than eight', 100, 365, 64, 8],
  ['no more than the work is worth', 100, 50, 64, 3],
  ['a core fewer where the indices are few', 4, 3650, 4, 3],
  ['none for those on one core', 4, 3650, 1, 0],
])('starts threads: %s', (_, indices, days, cores, threads) => {
  expect(threadsFor([batchOf(indices, days)], { relations }, cores)).toBe(threads);
});
