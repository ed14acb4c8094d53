import type { Rules } from '../../core/definition/rules';
import type { IndexRun } from '../../core/engine/index-run';
import type { IsoDate } from '../../core/values/date';
import { checkpointDates } from '../../store/calculation/checkpoints';
import { readInventory } from '../../store/calculation/inventory';
import { readRelations } from '../../store/calculation/relations';
import { resumeDate } from '../calculation/engine/family';
import { readFamilies } from '../calculation/engine/read-families';
import { runDays } from '../calculation/engine/run-days';
import { startEngine } from '../calculation/engine/start-engine';
import type { PublishedIndex } from '../snapshot/snapshot';

let turn: Promise<unknown> = Promise.resolve();

/**
 * Runs the engine again from the nearest checkpoint, to where an index stood at a close, and hands it to `use`.
 * Replays take turns, since each holds a whole market in memory.
 */
export function replay<Result>(
  index: PublishedIndex,
  date: IsoDate,
  use: (run: IndexRun) => Result,
  previews?: readonly Rules[],
): Promise<Result> {
  const result = turn.then(async () => use(await runTo(index, date, previews)));
  turn = result.catch(() => undefined);
  return result;
}

async function runTo(
  { snapshot: { sql }, code, revision }: PublishedIndex,
  date: IsoDate,
  previews?: readonly Rules[],
): Promise<IndexRun> {
  const [families, relations, { firstDate }, dates] = await Promise.all([
    readFamilies(sql, revision),
    readRelations(sql, revision),
    readInventory(sql, revision),
    checkpointDates(sql, revision),
  ]);
  const family = families.get(code);
  if (!family || !firstDate) throw new Error(`${code} was published from a revision that does not hold it`);
  const source = { sql, revision, relations, firstDate };
  const started = await startEngine(source, [family], resumeDate([family], dates, date), { through: date, previews });
  await runDays(source, started, date);
  const run = started.engine.indices.at(-1) as IndexRun;
  if (run.failure) throw run.failure;
  return run;
}
