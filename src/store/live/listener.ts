import { Client } from 'pg';

export const LIVE_CHANNEL = 'groundrules_live';
const CONNECT_TIMEOUT_MS = 5000;

/** Hears of each change to the live tables, over a connection of its own to the primary. */
export class Listener {
  private client: Client | undefined;

  constructor(
    private readonly url: string,
    private readonly onChange: () => void,
  ) {}

  /** Connects, unless it has. Call it again and again: that is how it comes back after the connection is lost. */
  keepListening(): void {
    if (this.client) return;
    const client = new Client({
      connectionString: this.url,
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    });
    this.client = client;
    const lose = (): void => {
      if (this.client === client) void this.stop();
    };
    client.on('notification', this.onChange).on('error', lose).on('end', lose);
    client
      .connect()
      .then(() => client.query(`LISTEN ${LIVE_CHANNEL}`))
      // Something may have changed while nobody was listening.
      .then(this.onChange, lose);
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    await client?.end().catch(() => undefined);
  }
}
