import { connect, type Database } from '../../store/connection/database';
import { deleteIntradayLevels } from '../../store/live/intraday-levels';
import { latestPublication } from '../snapshot/latest-publication';
import { DEFAULT_INTRADAY_DAYS } from './intraday-days';
import { LiveFeed } from './live-feed';
import { LiveWriter } from './live-writer';
import { type MarketClock, REAL_CLOCK } from './standings';

const BEAT_MS = 1000;
const DAY_MS = 86_400_000;
const PURGE_INTERVAL_MS = 3_600_000;
const POOL_SIZE = 5;
const TIMEOUT_MS = 30_000;

export interface LiveOptions {
  readonly clock?: MarketClock;
  /** How long intraday levels are kept. */
  readonly intradayDays?: number;
  /** Hears of a fault in the background, once until it has passed. */
  readonly onFault: (error: unknown) => void;
}

/** One process's part in real time. It has its own connections to the primary, so that no tick waits behind a report. */
export class LiveService {
  readonly database: Database;
  readonly clock: MarketClock;
  readonly writer: LiveWriter;
  readonly feed: LiveFeed;
  private readonly timer: NodeJS.Timeout;
  private beating: Promise<void> | undefined;
  private failing = false;
  private purgedAt = -Infinity;

  constructor(
    url: string,
    private readonly options: LiveOptions,
  ) {
    this.database = connect(url, {
      max: POOL_SIZE,
      keepAlive: true,
      query_timeout: TIMEOUT_MS,
      connectionTimeoutMillis: TIMEOUT_MS,
    });
    this.clock = options.clock ?? REAL_CLOCK;
    this.writer = new LiveWriter(this.database, this.clock);
    this.feed = new LiveFeed(this.database, url, this.clock);
    this.timer = setInterval(() => void this.beat(), BEAT_MS).unref();
  }

  /** Does all that time has made due. It never fails. */
  beat(): Promise<void> {
    return (this.beating ??= this.keepUp().finally(() => (this.beating = undefined)));
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.beating;
    await Promise.all([this.writer.idle(), this.feed.close()]);
    await this.database.close();
  }

  private async keepUp(): Promise<void> {
    try {
      try {
        await this.writer.keepUp(await latestPublication(this.database));
      } finally {
        await this.feed.beat();
      }
      await this.purge();
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.options.onFault(error);
      this.failing = true;
    }
  }

  private async purge(): Promise<void> {
    const now = this.clock.now();
    if (now - this.purgedAt < PURGE_INTERVAL_MS) return;
    this.purgedAt = now;
    const days = this.options.intradayDays ?? DEFAULT_INTRADAY_DAYS;
    await deleteIntradayLevels(this.database, Math.max(0, now - days * DAY_MS));
  }
}
