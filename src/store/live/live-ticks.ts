import type { LondonDay } from '../../core/live/london-time';
import type { BookedTick, Tick } from '../../core/live/tick-book';
import type { Sql } from '../connection/database';
import { fromInstant, toInstant } from './instants';

export async function readTicks(sql: Sql, { start, end }: LondonDay): Promise<BookedTick[]> {
  const rows = await sql.query<Tick & { audience: string }>(
    `SELECT audience, kind, subject, value, ${toInstant('time')} AS time, firm FROM live_ticks
     WHERE time >= ${fromInstant('$1')} AND time < ${fromInstant('$2')}`,
    [start, end],
  );
  return rows.map(({ audience, ...tick }) => ({ audience, tick }));
}

export async function writeTicks(sql: Sql, booked: readonly BookedTick[]): Promise<void> {
  if (booked.length === 0) return;
  const columns = (['kind', 'subject', 'value', 'time', 'firm'] as const).map((name) =>
    booked.map(({ tick }) => tick[name]),
  );
  await sql.query(
    `INSERT INTO live_ticks (audience, kind, subject, value, time, firm)
     SELECT audience, kind, subject, value, ${fromInstant('time')}, firm
     FROM unnest($1::text[], $2::text[], $3::text[], $4::numeric[], $5::float8[], $6::boolean[])
          AS tick (audience, kind, subject, value, time, firm)
     ON CONFLICT (subject, kind, audience) DO UPDATE SET value = excluded.value, time = excluded.time, firm = excluded.firm`,
    [booked.map(({ audience }) => audience), ...columns],
  );
}
