import { earlier, type IsoDate, later } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import type { Sql } from '../connection/database';
import { equalOn, type FactRow, type FactTable, rowAsText, UNDATED } from '../import/fact-table';
import type { Staging } from '../import/staging';

/** Queries on the store as it will be once an import's staged rows are written. */

/** A row by column name. An empty cell is absent. */
export type Fact = Record<string, string | undefined>;

/** A close older than this is not taken for the previous one. It also bounds the search. */
const CLOSE_DAYS = 14;

/** The rows about these securities, or about all, oldest first. */
export async function draftFacts(
  sql: Sql,
  staging: Staging,
  table: FactTable,
  only?: { readonly securities: readonly string[]; readonly from?: IsoDate },
): Promise<Fact[]> {
  const { kind, staged, columns, identity, dated } = table;
  const wanted = only ? `security = ANY($1) AND "${dated}" >= $2` : 'true';
  const fromFiles = `UNION ALL SELECT 1, supplied, ${rowAsText(columns, 'f')} FROM ${staged} f WHERE ${wanted}`;
  const found = await sql.query<{ supplied: number; row: FactRow }>(
    `SELECT 0 AS turn, -1 AS supplied, ${rowAsText(columns, 'f')} AS row FROM ${kind} f
     WHERE to_revision IS NULL AND ${wanted} ${staging.kinds.has(kind) ? fromFiles : ''} ORDER BY turn`,
    only && [only.securities, only.from ?? UNDATED],
  );
  const facts = new Map<string, Fact>();
  for (const { supplied, row } of found) {
    const key = JSON.stringify(identity.map((column) => row[column]));
    const fact = facts.get(key) ?? {};
    facts.set(key, fact);
    for (const [bit, column] of columns.entries()) {
      if (supplied & (1 << bit)) fact[column] = (row[column] !== UNDATED && row[column]) || undefined;
    }
  }
  return [...facts.values()].sort((a, b) => compareText(a[dated] ?? '', b[dated] ?? ''));
}

/** Each security's last close before its date, if there is a recent one. */
export async function closesBefore(
  sql: Sql,
  staging: Staging,
  wanted: readonly { readonly security: string; readonly date: IsoDate }[],
): Promise<(DecimalText | undefined)[]> {
  if (wanted.length === 0) return [];
  const dates = wanted.map(({ date }) => date);
  const near = (table: string, turn: number, where = 'true'): string =>
    `SELECT w.place, p.date, p.close, ${turn} AS turn FROM wanted w JOIN ${table} p
     ON p.security = w.security AND p.date = w.day
     WHERE p.date BETWEEN $3::date - ${CLOSE_DAYS} AND $4::date AND ${where}`;
  const rows = await sql.query<{ place: number; close: DecimalText }>(
    `WITH wanted AS (
       SELECT place::integer, security, date - back AS day
       FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS given (security, date, place),
            generate_series(1, ${CLOSE_DAYS}) back)
     SELECT DISTINCT ON (place) place, close
     FROM (${near('prices', 0, 'to_revision IS NULL')}
           ${staging.kinds.has('prices') ? `UNION ALL ${near('staged_prices', 1)}` : ''}) closes
     ORDER BY place, date DESC, turn DESC`,
    [wanted.map(({ security }) => security), dates, dates.reduce(earlier), dates.reduce(later)],
  );
  const closes = new Map(rows.map(({ place, close }) => [place - 1, close]));
  return wanted.map((_, at) => closes.get(at));
}

/** Takes out the staged rows that have the identity of one of these, which stand in for them. */
export async function unstage(sql: Sql, staging: Staging, table: FactTable, rows: readonly Fact[]): Promise<void> {
  if (!staging.kinds.has(table.kind)) return;
  await sql.query(
    `DELETE FROM ${table.staged} s USING json_populate_recordset(NULL::${table.staged}, $1) r
     WHERE ${equalOn(table.identity, 's', 'r')}`,
    [JSON.stringify(rows)],
  );
}
