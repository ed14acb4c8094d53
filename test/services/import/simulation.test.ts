import fc from 'fast-check';
import { addDays } from '../../../src/core/values/date';
import { dataWarnings } from '../../../src/services/checks/data-warnings';
import { csv, scratchStore } from './scratch-store';

const db = scratchStore();

const HEADERS = {
  prices: 'date,security,close',
  fx: 'date,currency,per_usd',
  actions: 'ex_date,security,type,new,old',
  dividends: 'ex_date,security,amount',
};
type Kind = keyof typeof HEADERS;
const KINDS = Object.keys(HEADERS) as Kind[];
const SECURITIES = { 's.csv': csv('security,currency', 'A,GBX', 'B,USD', 'C,USD') };

/** Each row as a line of its file, under `kind|subject|date`. */
type Model = Map<string, string>;

const security = fc.constantFrom('A', 'B', 'C');
const run = (kind: Kind, subject: fc.Arbitrary<string>, values: string[], most: number) =>
  fc.record({
    kind: fc.constant(kind),
    subject,
    value: fc.constantFrom(...values),
    days: fc.integer({ min: 1, max: most }),
    start: fc.integer({ min: 0, max: 120 }),
  });
const runs = fc.array(
  fc.oneof(
    { arbitrary: run('prices', security, ['100', '101', '50', '1'], 25), weight: 5 },
    { arbitrary: run('fx', fc.constantFrom('GBP', 'CAD'), ['0.8', '1.25', '0.81'], 25), weight: 2 },
    { arbitrary: run('actions', security, ['split,2,1', 'split,1,2'], 1), weight: 1 },
    { arbitrary: run('dividends', security, ['0.001', '1', '30'], 1), weight: 1 },
  ),
  { minLength: 1, maxLength: 4 },
);
const step = fc.record({
  action: fc.constantFrom('import', 'import', 'append', 'append', 'withdraw', 'revert'),
  runs,
  pick: fc.nat(),
  backwards: fc.boolean(),
});

function filesOf(rows: Model, backwards = false) {
  const sorted = [...rows].sort(([, a], [, b]) => (a < b !== backwards ? -1 : 1));
  const linesOf = (kind: Kind) => sorted.filter(([key]) => key.startsWith(kind)).map(([, line]) => line);
  const present = KINDS.filter((kind) => linesOf(kind).length > 0);
  return Object.fromEntries(present.map((kind) => [`${kind}.csv`, csv(HEADERS[kind], ...linesOf(kind))]));
}

const changedKeys = (a: Model, b: Model) => [...a.keys(), ...b.keys()].filter((key) => a.get(key) !== b.get(key));

function subjectsOf(keys: string[]) {
  const subjects: Record<string, Record<string, string>> = {};
  for (const [kind, subject, date] of keys.sort().map((key) => key.split('|') as [string, string, string])) {
    (subjects[kind] ??= {})[subject] ??= date;
  }
  return subjects;
}

const messages = async () =>
  (await dataWarnings(db.store, { revision: await db.latest() })).map(({ message }) => message);

test('any run of changes agrees with a model at every revision, and ends with the warnings of one clean import', async () => {
  let warned = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 9 }), async (steps) => {
    await db.empty();
    await db.load(SECURITIES);
    const history: Model[] = [new Map(), new Map()];
    for (const { action, runs, pick, backwards } of steps) {
      const before = history.at(-1)!;
      const after = new Map(before);
      const lastPriced = [...before]
        .flatMap(([key, line]) => (key.startsWith('prices') ? line.slice(0, 10) : []))
        .sort()
        .at(-1);
      const rows: Model = new Map();
      for (const { kind, subject, value, days, start } of runs) {
        const first =
          action === 'append' && lastPriced ? addDays(lastPriced, 1 + (start % 20)) : addDays('2024-01-01', start);
        for (let day = 0; day < days; day++) {
          rows.set(`${kind}|${subject}|${addDays(first, day)}`, `${addDays(first, day)},${subject},${value}`);
        }
      }
      if (action === 'revert') {
        if (history.length < 3) continue;
        const target = 2 + (pick % (history.length - 2));
        const [was, became] = [history[target - 1]!, history[target]!];
        const keys = changedKeys(was, became);
        if (keys.some((key) => ![was.get(key), became.get(key)].includes(before.get(key)))) {
          await expect(db.revert(target)).rejects.toThrow('was changed again');
          continue;
        }
        for (const key of keys) {
          if (was.has(key)) after.set(key, was.get(key)!);
          else after.delete(key);
        }
        await db.revert(target);
      } else if (action === 'withdraw') {
        const gone = new Map([...before].slice(pick % (before.size || 1)).slice(0, 16));
        if (gone.size === 0) continue;
        for (const key of gone.keys()) after.delete(key);
        await db.withdraw(filesOf(gone));
      } else {
        for (const [key, line] of rows) after.set(key, line);
        await db.load(filesOf(rows, backwards));
      }
      const changed = changedKeys(before, after);
      if (changed.length > 0) history.push(after);
      expect(await db.latest()).toBe(history.length - 1);
      if (changed.length > 0) expect(await db.touched(history.length - 1)).toEqual(subjectsOf(changed));
    }

    for (const [revision, model] of history.entries()) {
      const stored = await Promise.all(KINDS.map((kind) => db.rows(kind, revision)));
      expect(stored.flat().sort()).toEqual([...model.values()].sort());
    }
    const standing = await messages();
    warned += standing.length;
    await db.empty();
    await db.load({ ...SECURITIES, ...filesOf(history.at(-1)!) });
    expect(standing).toEqual(await messages());
  });
  await fc.assert(property, { seed: 20240621, numRuns: 12, endOnFailure: true });
  expect(warned).toBeGreaterThan(20);
});
