import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Databases, using } from './databases';
import { groundrules, timed, type Timing } from './processes';
import { check, report, seconds, times } from './report';
import type { Workload } from './workload';

const FOLDER = join(__dirname, '../../bench/duckdb');

const KINDS = ['securities', 'prices', 'fx', 'shares', 'universes'];

const DEFINITION = `code: PLAIN
name: A whole universe, by market value
currency: USD
universe: GLOBAL_ALL_CAP
weighting: market-cap
`;

/** The actions that the SQL handles in full. It lacks leaving prices, shares issued in exchange, and held prices. */
const PLAIN_ACTIONS = ['split', 'consolidation', 'scrip', 'rights', 'capital_repayment', 'adjustment'];

/** As a fraction of the level. With only those actions, nothing but rounding may part the two. */
const MOST_APART = { withPlainActions: 1e-9, withAll: 0.005 };

interface Level {
  readonly date: string;
  readonly level: number;
}

interface Answer {
  readonly version: string;
  /** Of the query alone, once the files are tables in memory. */
  readonly seconds: number;
  readonly levels: readonly Level[];
}

interface Race {
  readonly theirs: Timing;
  readonly answer: Answer;
  readonly imported: Timing;
  readonly calculated: Timing;
  /** The largest difference between the levels, as a fraction of ours. */
  readonly apart: number;
}

/** One index with no rules, beside the SQL that a user would write for it. */
export async function benchDuckDb(databases: Databases, usual: Workload, year: Workload): Promise<void> {
  if (!existsSync(join(FOLDER, 'node_modules')))
    await timed('npm', ['install', '--no-package-lock', '--prefix', FOLDER]);
  const plain = await race(databases, year, (type) => PLAIN_ACTIONS.includes(type));
  check(plain.apart <= MOST_APART.withPlainActions, `DuckDB has our levels, but is ${plain.apart} from them`);
  const { theirs, answer, imported, calculated, apart } = await race(databases, usual, () => true);
  check(apart <= MOST_APART.withAll, `DuckDB is near our levels with every action, but is ${apart} from them`);

  const agreement = `levels within ${(100 * apart).toFixed(2)}% of the SQL's`;
  for (const [work, ours, part, baseline] of [
    [
      `one index with no rules, \`import\` and \`calculate\`; ${agreement}`,
      imported.seconds + calculated.seconds,
      'from the files',
      theirs.seconds,
    ],
    ['that index, `calculate` alone', calculated.seconds, 'the query alone', answer.seconds],
  ] as const) {
    report({
      work,
      ours: seconds(ours),
      baseline: `DuckDB ${answer.version.replace('v', '')}, ${part}: ${seconds(baseline)}`,
      result: times(ours / baseline),
    });
  }
}

/** Both sides start from the same files, and end with the index's levels. */
async function race(
  databases: Databases,
  { history }: Workload,
  keepsAction: (type: string) => boolean,
): Promise<Race> {
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-duckdb-'));
  const [actions, definition, output] = [
    join(folder, 'actions.csv'),
    join(folder, 'PLAIN.yaml'),
    join(folder, 'levels.json'),
  ];
  try {
    const rows = readFileSync(join(history, 'actions.csv'), 'utf8').trimEnd().split('\n');
    writeFileSync(actions, `${rows.filter((row, at) => at === 0 || keepsAction(row.split(',')[2]!)).join('\n')}\n`);
    writeFileSync(definition, DEFINITION);
    const files = [...KINDS.map((kind) => join(history, `${kind}.csv`)), actions];

    const url = await databases.fresh('plain');
    const theirs = await timed(process.execPath, [join(FOLDER, 'levels.js'), output, ...files]);
    const imported = await groundrules(url, 'import', ...files, definition);
    await databases.settle();
    const calculated = await groundrules(url, 'calculate', '--index', 'PLAIN');
    const answer = JSON.parse(readFileSync(output, 'utf8')) as Answer;
    return { theirs, answer, imported, calculated, apart: largestDifference(await levelsOf(url), answer.levels) };
  } finally {
    rmSync(folder, { recursive: true });
    await databases.drop('plain');
  }
}

function levelsOf(url: string): Promise<Level[]> {
  return using(url, (database) =>
    database.query<Level>(
      `SELECT date, price::float8 AS level FROM levels WHERE index_code = 'PLAIN' AND currency = 'USD' ORDER BY date`,
    ),
  );
}

function largestDifference(ours: readonly Level[], theirs: readonly Level[]): number {
  const datesOf = (levels: readonly Level[]): string => levels.map(({ date }) => date).join();
  check(ours.length > 0 && datesOf(ours) === datesOf(theirs), 'DuckDB has a level on each of our days');
  return Math.max(...ours.map(({ level }, at) => Math.abs(theirs[at]!.level / level - 1)));
}
