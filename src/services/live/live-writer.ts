import { randomUUID } from 'node:crypto';
import { UserError } from '../../core/errors';
import { advance, isBehind } from '../../core/live/advance';
import { intradaySample } from '../../core/live/intraday-sample';
import { type LondonDay, londonDay } from '../../core/live/london-time';
import { TickBook } from '../../core/live/tick-book';
import type { Database, Sql } from '../../store/connection/database';
import { writeIntradayLevels } from '../../store/live/intraday-levels';
import { asLiveWriter, readStates, type SavedStates, writeStates } from '../../store/live/live-states';
import { readTicks, writeTicks } from '../../store/live/live-ticks';
import { latestPublication } from '../snapshot/latest-publication';
import { Pacer } from './pacer';
import { type MarketClock, type Standings, standingsOf } from './standings';

/** Batches that come closer together than this share one valuation and one commit. */
const ROUND_MS = 75;

/** One transaction's view of the live indices. */
export interface Round extends Standings {
  readonly today: LondonDay;
  readonly book: TickBook;
}

/** Makes every change to the live state. The store holds the truth, so any number of processes can each have one. */
export class LiveWriter {
  private jobs: ((round: Round) => void)[] = [];
  private readonly pacer = new Pacer(ROUND_MS, () => this.runRound());
  /** The book as this process last committed it. It is good until another process writes, or the day ends. */
  private kept: { readonly stamp: string | null; readonly date: string; readonly book: TickBook } | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: MarketClock,
  ) {}

  /** Resolves once the change, and the levels that follow, are committed. It may refuse before it changes anything. */
  async change<Result>(work: (round: Round) => Result): Promise<Result> {
    let outcome: Result | UserError | undefined;
    this.jobs.push((round) => {
      try {
        outcome = work(round);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        outcome = error;
      }
    });
    await this.pacer.run();
    if (outcome instanceof UserError) throw outcome;
    return outcome as Result;
  }

  /** Records what time alone has brought: an open, a close, a new publication, or a row of the history. */
  async keepUp(publication: number): Promise<void> {
    const { now, standings } = await standingsOf(
      this.database,
      publication,
      await readStates(this.database),
      this.clock,
    );
    if (standings.some((standing) => isBehind(standing) || intradaySample(standing, now))) await this.pacer.run();
  }

  idle(): Promise<void> {
    return this.pacer.idle();
  }

  private async runRound(): Promise<void> {
    const { database, jobs, kept } = this;
    this.jobs = [];
    this.kept = undefined;
    this.kept = await asLiveWriter(database, async (transaction) => {
      // Both are read under the lock, so that no round goes back to an older publication than the last.
      const [saved, publication] = await Promise.all([readStates(transaction), latestPublication(database)]);
      const { now, standings } = await standingsOf(database, publication, saved, this.clock);
      const today = londonDay(now);
      const fresh = kept?.stamp === saved.stamp && kept.date === today.date;
      const book = fresh ? kept.book : new TickBook(await readTicks(transaction, today));
      for (const standing of standings.filter(isBehind)) standing.state = advance(standing, book, now);
      const round = { now, standings, today, book };
      for (const job of jobs) job(round);
      return { stamp: await save(transaction, round, saved), date: today.date, book };
    });
  }
}

/** Values every index and writes what has changed. Returns the stamp that the store is left with. */
async function save(sql: Sql, { now, standings, book }: Round, saved: SavedStates): Promise<string | null> {
  const samples = [];
  for (const standing of standings) {
    const state = (standing.state = advance(standing, book, now));
    const recorded = intradaySample(standing, now);
    if (!recorded || !state.day) continue;
    standing.state = { ...state, day: { ...state.day, recorded } };
    samples.push({ code: standing.index.code, ...recorded });
  }
  const before = new Map(saved.states);
  const states = standings
    .map(({ index, state }) => [index.code, state] as const)
    .filter(([code, state]) => JSON.stringify(state) !== JSON.stringify(before.get(code) ?? {}));
  const ticks = book.takeUnsaved();
  if (states.length === 0 && ticks.length === 0) return saved.stamp;
  const stamp = randomUUID();
  await writeTicks(sql, ticks);
  await writeIntradayLevels(sql, samples);
  await writeStates(sql, { stamp, time: now, states });
  return stamp;
}
