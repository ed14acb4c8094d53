import { setTimeout } from 'node:timers/promises';
import { Session } from '../connection/session';

export const LIVE_CHANNEL = 'groundrules_live';
const CONNECT_TIMEOUT_MS = 5000;
const POLL_INTERVAL_MS = 50;

/** Hears of each change to the live tables, over a connection of its own to the primary. */
export class Listener {
  private session: Session | undefined;

  constructor(
    private readonly url: string,
    /** Gives something that differs after each change. */
    private readonly readStamp: () => Promise<unknown>,
    private readonly onChange: () => void,
  ) {}

  /** Connects, unless it has. Call it again and again: that is how it comes back after the connection is lost. */
  keepListening(): void {
    if (this.session) return;
    const session = new Session({
      connectionString: this.url,
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    });
    this.session = session;
    const lose = (): void => {
      if (this.session === session) void this.stop();
    };
    session.on('notification', this.onChange).on('error', lose).on('end', lose);
    this.listen(session).catch(lose);
  }

  async stop(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    await session?.end().catch(() => undefined);
  }

  private async listen(session: Session): Promise<void> {
    await session.connect();
    await session.setUp();
    if (session.pooled) return this.poll(session);
    await session.query(`LISTEN ${LIVE_CHANNEL}`);
    // Something may have changed while nobody was listening.
    this.onChange();
  }

  /** A pooler takes LISTEN without complaint, and then passes on no notifications. */
  private async poll(session: Session): Promise<void> {
    for (let seen: unknown; this.session === session; await setTimeout(POLL_INTERVAL_MS)) {
      const stamp = await this.readStamp();
      if (stamp !== seen) this.onChange();
      seen = stamp;
    }
  }
}
