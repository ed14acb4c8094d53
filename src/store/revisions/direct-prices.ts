import type { IsoDate } from '../../core/values/date';
import { COPY_NULL } from '../copy';
import type { Sql } from '../database';
import { atRevision } from '../visibility';
import type { CopyChannel } from './copy-channel';
import { factTable, standingNear, supplies } from './fact-table';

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
  private text = '';
  private readonly ending: string;

  constructor(
    private readonly sql: Sql,
    private readonly channel: CopyChannel,
    private readonly revision: number,
  ) {
    this.ending = `\t${revision}\n`;
  }

  /** @param securityField The id as a COPY field, which the caller escapes once for all its rows. */
  add(date: IsoDate, securityField: string, close: string, volume: string | null | undefined): void {
    this.text += date + '\t' + securityField + '\t' + close + '\t' + (volume ?? COPY_NULL) + this.ending;
  }

  async send(): Promise<void> {
    const { text } = this;
    this.text = '';
    if (text) await this.channel.write('prices (date, security, close, volume, from_revision)', text);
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
}
