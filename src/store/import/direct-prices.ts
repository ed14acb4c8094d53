import type { IsoDate } from '../../core/values/date';
import { COPY_NULL, copyField } from '../connection/copy';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';
import type { CopyChannel } from './copy-channel';
import { factTable, standingNear, supplies } from './fact-table';

const TAB = 9;
const NEWLINE = 10;
const SEPARATORS = 5;

export interface DateSpan {
  readonly first: IsoDate;
  readonly last: IsoDate;
}

/** The first and last days with a price at a revision. */
export async function pricedSpan(sql: Sql, revision: number): Promise<DateSpan | undefined> {
  const end = (order: string): string =>
    `(SELECT date FROM prices WHERE ${atRevision(revision)} ORDER BY date ${order} LIMIT 1)`;
  const [span] = await sql.query<DateSpan>(`SELECT ${end('ASC')} AS first, ${end('DESC')} AS last`);
  return span?.first ? span : undefined;
}

/** Writes prices that can correct nothing straight into the table, with no staging. */
export class DirectPrices {
  private bytes = Buffer.alloc(0);
  private length = 0;
  private readonly ending: string;

  constructor(
    private readonly sql: Sql,
    private readonly channel: CopyChannel,
    private readonly revision: number,
  ) {
    this.ending = String(revision);
  }

  /** An id as `add` takes it: escaped, with one character for each byte. Work it out once for all the id's rows. */
  static field(security: string): string {
    return Buffer.from(copyField(security)).toString('latin1');
  }

  /** Bytes are set one by one, since joining strings here leaves the collector more work than the rest of an import. */
  add(date: IsoDate, field: string, close: string, volume: string | null | undefined): void {
    const traded = volume ?? COPY_NULL;
    const size = date.length + field.length + close.length + traded.length + this.ending.length + SEPARATORS;
    if (this.length + size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.length + size));
    this.put(date, TAB);
    this.put(field, TAB);
    this.put(close, TAB);
    this.put(traded, TAB);
    this.put(this.ending, NEWLINE);
  }

  async send(): Promise<void> {
    if (this.length === 0) return;
    const rows = Buffer.from(this.bytes.subarray(0, this.length));
    this.length = 0;
    await this.channel.write('prices (date, security, close, volume, from_revision)', rows);
  }

  /** Drops staged rows that only repeat one written here. Returns the securities with a repeat that says more. */
  async dropRepeats(): Promise<string[]> {
    const table = factTable('prices');
    const repeated = `stored.date = s.date AND stored.security = s.security AND stored.from_revision = ${this.revision}
                      AND ${await standingNear(this.sql, table, table.staged)}`;
    await this.sql.query(
      `DELETE FROM ${table.staged} s USING prices stored WHERE ${repeated} AND stored.close = s.close
         AND (stored.volume = s.volume OR NOT ${supplies(table, 'volume', 's')}
              OR (stored.volume IS NULL AND s.volume IS NULL))`,
    );
    const rows = await this.sql.query<{ security: string }>(
      `SELECT DISTINCT s.security FROM ${table.staged} s JOIN prices stored ON ${repeated}`,
    );
    return rows.map(({ security }) => security);
  }

  /** Takes back every row of these securities, staged or written here, so that they can be read again. */
  async takeBack(securities: readonly string[], { first, last }: DateSpan, anyStaged: boolean): Promise<void> {
    await this.sql.query(
      `DELETE FROM prices WHERE from_revision = $1 AND security = ANY ($2) AND date BETWEEN $3 AND $4`,
      [this.revision, securities, first, last],
    );
    if (anyStaged) await this.sql.query('DELETE FROM staged_prices WHERE security = ANY ($1)', [securities]);
  }

  private put(text: string, separator: number): void {
    const { bytes } = this;
    let end = this.length;
    for (let at = 0; at < text.length; at++) bytes[end++] = text.charCodeAt(at);
    bytes[end] = separator;
    this.length = end + 1;
  }
}
