import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Decimal } from '../src/core/values/decimal';
import { type Databases, using, valueOf } from './databases';
import { groundrules } from './processes';
import { check, median, report, seconds, times, whole } from './report';
import type { Workload } from './workload';

/** The prices from this day on are the ones appended, filled in and corrected. */
const FROM = '2025-05-01';
const MOST = 2;

const STANDING = `SELECT concat(count(*), ' ', trim_scale(sum(close)), ' ', trim_scale(sum(volume))) FROM prices WHERE to_revision IS NULL`;

const WORKS = {
  fill: '`import` of prices that are missing inside the stored span',
  same: '`import` of prices that are stored already',
  correct: '`import` that corrects every price',
  undoCorrection: '`revert` of that correction',
  undoAppend: '`revert` of the append',
};

type Round = Record<keyof typeof WORKS | 'append', number>;

/** Each changes as many rows as an append of half a year, in a store that has the half-year before. */
export async function benchCorrections(databases: Databases, { history }: Workload, rounds: number): Promise<void> {
  const [header, ...rows] = readFileSync(join(history, 'prices.csv'), 'utf8').trimEnd().split('\n');
  const [earlier, later] = [rows.filter((row) => row < FROM), rows.filter((row) => row >= FROM)];
  const corrected = later.map((row) => {
    const cells = row.split(',');
    return cells.with(2, new Decimal(cells[2] as string).times('1.001').toFixed()).join();
  });
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-corrections-'));
  const sets = { earlier, later, corrected, last: later.slice(-1), inside: later.slice(0, -1) };
  for (const [name, some] of Object.entries(sets))
    writeFileSync(join(folder, `${name}.csv`), `${[header, ...some].join('\n')}\n`);
  const expected = {
    before: totals(earlier),
    after: totals([...earlier, ...later]),
    corrected: totals([...earlier, ...corrected]),
  };
  const others = ['securities', 'fx', 'shares', 'universes', 'dividends', 'actions', 'holidays'];

  const store = async (...more: string[]): Promise<string> => {
    const url = await databases.fresh('corrections');
    const prices = ['earlier', ...more].map((name) => join(folder, `${name}.csv`));
    await groundrules(url, 'import', ...prices, ...others.map((kind) => join(history, `${kind}.csv`)));
    return url;
  };
  const step = async (
    url: string,
    outcome: keyof typeof expected,
    command: string,
    operand: string,
  ): Promise<number> => {
    await using(url, (database) => database.query('VACUUM'));
    await databases.settle();
    const timing = await groundrules(url, command, command === 'import' ? join(folder, `${operand}.csv`) : operand);
    check((await valueOf(url, STANDING)) === expected[outcome], `${command} ${operand} leaves the files' prices`);
    return timing.seconds;
  };

  const runs: Round[] = [];
  try {
    for (let round = 0; round < rounds; round++) {
      let url = await store();
      const append = await step(url, 'after', 'import', 'later');
      const undoAppend = await step(url, 'before', 'revert', '2');
      url = await store('last');
      const fill = await step(url, 'after', 'import', 'inside');
      const same = await step(url, 'after', 'import', 'later');
      const correct = await step(url, 'corrected', 'import', 'corrected');
      runs.push({ append, undoAppend, fill, same, correct, undoCorrection: await step(url, 'after', 'revert', '3') });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  await databases.drop('corrections');

  const append = median(runs.map((run) => run.append));
  for (const [name, work] of Object.entries(WORKS)) {
    const taken = median(runs.map((run) => run[name as keyof Round]));
    const baseline = `appending ${whole(later.length)}: ${seconds(append)}`;
    report({
      work,
      ours: seconds(taken),
      baseline,
      result: times(taken / append),
      target: `≤ ${MOST}×`,
      met: taken <= MOST * append,
    });
  }
}

/** What `STANDING` must give for these rows of a file. */
function totals(rows: readonly string[]): string {
  const sum = (column: number): string =>
    rows.reduce((total, row) => total.plus(row.split(',')[column] || 0), new Decimal(0)).toFixed();
  return `${rows.length} ${sum(2)} ${sum(3)}`;
}
