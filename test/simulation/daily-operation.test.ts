import type { Kind } from '../../src/core/facts/kinds';
import { calculate, type CalculateOptions } from '../../src/services/calculation/calculate';
import type { Store } from '../../src/store/connection/open-store';
import { queryData } from '../support/graphql';
import { createTestStore } from '../support/store';
import { differences, everythingQuery } from './answers';
import { withCalculated } from './calculated';
import { CORRECTIONS } from './corrections';
import { Operator } from './operator';
import { seeds } from './seeds';
import { SAMPLE_DAYS } from './small-market';
import { shuffled } from './tables';

const QUERY = everythingQuery(SAMPLE_DAYS.slice(1));
const CORRECTED = Object.keys(CORRECTIONS) as Kind[];
const ROUNDS = 4;
const SOME_INDICES = [
  'EOAS',
  'EO100',
  'EOWT30',
  'EOAIM',
  'GRSII',
  'TOP',
  'TILTED',
  'LEADERS',
  'WORLD',
  'EQUAL',
  'LESS',
  'SHORT',
];

let store: Store;
beforeEach(async () => void (store = await createTestStore()));
afterEach(() => store.close());

test.each(seeds(1))(
  'days, corrections, withdrawals and reverts end as a clean calculation does, and history stands (seed %i)',
  async (seed) => {
    const operator = new Operator(store, seed);
    const { random, log } = operator;
    const published = new Map<number, unknown>();

    function expectSame(actual: unknown, expected: unknown, what: string) {
      const found = differences(actual, expected);
      if (found.length > 0) throw new Error([...log, '', what, ...found].join('\n'));
    }

    async function publish(options: CalculateOptions = {}) {
      const { publication, failed } = await calculate(store, options);
      log.push(`publication ${publication}: ${JSON.stringify(options)}`);
      expectSame(failed, [], 'An index failed:');
      if (publication && !options.dryRun) published.set(publication, await queryData(store, QUERY));
    }

    const times = (count: number, step: () => Promise<unknown>) => Array.from({ length: count }, () => step);
    const steps = shuffled(
      [
        ...CORRECTED.map((kind) => () => operator.correct(kind)),
        ...times(5, () => operator.deliver(random.pick([1, 1, 4, 25, 50]))),
        ...times(4, () => operator.withdraw()),
        ...times(4, () => operator.revert()),
        () => operator.redefine(),
        () => publish({ indices: [random.pick(SOME_INDICES), random.pick(SOME_INDICES)] }),
        () => publish({ indices: [random.pick(SOME_INDICES)], to: operator.pastDay() }),
        () => publish({ to: operator.pastDay() }),
        () => publish({ dryRun: true }),
        ...times(4, () => publish()),
      ],
      random,
    );

    await operator.start(random.integer(60, 125));
    await publish();
    // A later correction can mend a fault by chance, so each round ends with a comparison.
    for (let left = ROUNDS; left > 0; left--) {
      for (const step of steps.splice(0, steps.length / left)) await step();
      await publish();
      const clean = await withCalculated(operator.files, (other) => queryData(other, QUERY));
      expectSame([...published.values()].at(-1), clean, 'The store differs from a clean calculation:');
    }
    expect((await calculate(store)).publication).toBeUndefined();

    // Another handle on the store has nothing cached.
    const reopened = { ...store };
    for (const [publication, answer] of published) {
      const again = await queryData(reopened, QUERY, { knownAt: publication });
      expectSame(again, answer, `Publication ${publication} has changed:`);
    }
    expect(published.size).toBeGreaterThan(ROUNDS);
    expect(operator.accepted.size).toBeGreaterThanOrEqual(CORRECTED.length);
  },
  600_000,
);
