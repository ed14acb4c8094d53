import { setImmediate as nextTurn } from 'node:timers/promises';
import { stepDay } from '../../../core/engine/engine';
import type { IndexRun } from '../../../core/engine/index-run';
import { type Facts, noFacts, takeThrough } from '../../../core/facts/facts';
import { addDays, dateOf, earlier, type IsoDate, monthOf, yearOf } from '../../../core/values/date';
import { readDatedFacts, readPriceDays, type Span } from '../../../store/calculation/read-facts';
import type { FactSource, StartedEngine } from './start-engine';

export interface DayListener {
  day?(date: IsoDate, closed: readonly IndexRun[]): void;
  /** After each quarter's end and after the last day, when the engine's state can be saved. */
  pause?(span: Span): Promise<void>;
}

/** Steps the engine up to and including `through`, a quarter at a time, reading each while it works on the one before. */
export async function runDays(
  source: FactSource,
  started: StartedEngine,
  through: IsoDate,
  listener: DayListener = {},
): Promise<void> {
  const { engine, resumedFrom } = started;
  let date = resumedFrom ?? addDays(source.firstDate, -1);
  const spans = quarters(date, through);
  const read = async (position: number): Promise<Facts> => {
    const span = spans[position];
    if (!span) return noFacts();
    const dated = position === 0 && resumedFrom === undefined ? { through: span.through } : span;
    const [facts, prices] = await Promise.all([
      readDatedFacts(source.sql, source.revision, dated),
      readPriceDays(source.sql, source.revision, span, started.readsVolumes),
    ]);
    return { ...facts, prices };
  };

  let reading = read(0);
  for (const [position, span] of spans.entries()) {
    const queue = await reading;
    reading = read(position + 1);
    // It is awaited on the next turn. Until then a failure must not count as unhandled.
    reading.catch(() => undefined);
    while (date < span.through) {
      date = addDays(date, 1);
      const closed = stepDay(engine, date, takeThrough(queue, date));
      listener.day?.(date, closed);
      await nextTurn();
    }
    await listener.pause?.(span);
    if (engine.indices.every(({ failure }) => failure)) break;
  }
  await reading;
}

function quarters(after: IsoDate, through: IsoDate): Required<Span>[] {
  const spans: Required<Span>[] = [];
  for (let start = after; start < through;) {
    const first = addDays(start, 1);
    const end = earlier(dateOf(yearOf(first), Math.ceil(monthOf(first) / 3) * 3 + 1, 0), through);
    spans.push({ after: start, through: end });
    start = end;
  }
  return spans;
}
