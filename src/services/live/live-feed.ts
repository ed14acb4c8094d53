import { isDeepStrictEqual } from 'node:util';
import type { LiveLevel } from '../../core/live/live-level';
import type { Sql } from '../../store/connection/database';
import { Listener } from '../../store/live/listener';
import { readStamp } from '../../store/live/live-states';
import { latestPublication } from '../snapshot/latest-publication';
import { Latest } from './latest';
import { Pacer } from './pacer';
import { type MarketClock, readLiveLevels } from './standings';

/** The least time between two messages to a subscriber. */
const UPDATE_MS = 50;

/** Every live index's level. One that has not changed is the same object as on the board before. */
export interface Board {
  readonly publication: number;
  readonly levels: readonly LiveLevel[];
}

/** Keeps this process's subscribers up to date with what any process has committed. */
export class LiveFeed {
  private board: Board = { publication: 0, levels: [] };
  private readonly latest = new Latest<Board>();
  private readonly pacer = new Pacer(UPDATE_MS, () => this.read());
  private readonly listener: Listener;
  private closed = false;

  constructor(
    private readonly sql: Sql,
    url: string,
    private readonly clock: MarketClock,
  ) {
    // If this read fails, so will the next beat's, which reports it.
    this.listener = new Listener(
      url,
      () => readStamp(sql),
      () => void this.refresh().catch(() => undefined),
    );
  }

  /** The board as it stands, and again whenever a level that is wanted has changed. */
  async levels(wanted: (level: LiveLevel) => boolean): Promise<AsyncIterableIterator<Board>> {
    await this.join();
    let sent: readonly LiveLevel[] | undefined;
    return this.latest.follow((board) => {
      const levels = board.levels.filter(wanted);
      if (sent?.length === levels.length && sent.every((level, at) => level === levels[at])) return undefined;
      sent = levels;
      return board;
    });
  }

  /** Each publication after this one, in order. They are numbered one by one, so none need be queued. */
  async publications(after: number): Promise<AsyncIterableIterator<{ readonly publication: number }>> {
    await this.join();
    let sent = after;
    return this.latest.follow(({ publication }) => (publication > sent ? { publication: ++sent } : undefined));
  }

  /** Brings what no notification does: the hours, a new publication, and all that passed while the store was down. */
  async beat(): Promise<void> {
    if (!this.latest.followed) return this.listener.stop();
    this.listener.keepListening();
    await this.refresh();
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.listener.stop(), this.pacer.idle()]);
  }

  private async join(): Promise<void> {
    await this.pacer.run();
    if (!this.closed) this.listener.keepListening();
  }

  private async refresh(): Promise<void> {
    if (!this.closed) await this.pacer.run();
  }

  private async read(): Promise<void> {
    const publication = await latestPublication(this.sql);
    const before = new Map(this.board.levels.map((level) => [level.code, level]));
    const levels = (await readLiveLevels(this.sql, publication, this.clock)).map((level) => {
      const former = before.get(level.code);
      return former && isDeepStrictEqual(former, level) ? former : level;
    });
    this.latest.set((this.board = { publication, levels }));
  }
}
