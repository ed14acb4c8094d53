import type { SecurityCodes } from '../../core/checks/check-digits';
import type { SecurityDetails } from '../../core/checks/dropped-details';
import type { Listing } from '../../core/checks/market-shut';
import type { MemberRecord, SecurityRecord } from '../../core/checks/security-record';
import type { ActionType } from '../../core/facts/vocabulary';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { UNDATED } from '../import/fact-table';
import { BEGINNING } from '../import/revisions';

const ACTION_FIELDS = `'date', ex_date, 'type', type, 'new', "new", 'old', "old", 'price', price, 'amount', amount,
  'other', other, 'currency', currency`;

export async function securityRecords(sql: Sql, securities: Iterable<string>): Promise<Map<string, SecurityRecord>> {
  const wanted = [...new Set(securities)];
  if (wanted.length === 0) return new Map();
  const listOf = (table: string, fields: string, order: string): string =>
    `(SELECT security, json_agg(json_build_object(${fields}) ORDER BY ${order}) AS list FROM ${table}
      WHERE to_revision IS NULL AND security = ANY ($1) GROUP BY security)`;
  const records = await sql.query<SecurityRecord>(
    `SELECT security, s.list AS currencies, coalesce(a.list, '[]') AS actions
     FROM ${listOf('securities', `'date', greatest(date, '${BEGINNING}'), 'currency', currency`, 'date')} s
     LEFT JOIN ${listOf('actions', ACTION_FIELDS, 'ex_date, type DESC, other')} a USING (security)`,
    [wanted],
  );
  return new Map(records.map((record) => [record.security, record]));
}

/** This reads every universe, since their key does not begin with the security. */
export async function withMemberships(sql: Sql, records: readonly SecurityRecord[]): Promise<MemberRecord[]> {
  if (records.length === 0) return [];
  const rows = await sql.query<Pick<MemberRecord, 'security' | 'memberships'>>(
    `SELECT security, json_agg(json_build_object('from', "from", 'to', "to") ORDER BY "from") AS memberships
     FROM (SELECT DISTINCT security, "from", "to" FROM universes WHERE to_revision IS NULL AND security = ANY ($1)) spans
     GROUP BY security`,
    [records.map(({ security }) => security)],
  );
  const spans = new Map(rows.map(({ security, memberships }) => [security, memberships]));
  return records.map((record) => ({ ...record, memberships: spans.get(record.security) ?? [] }));
}

/** Each security with an action from a date on, by type, with any `other` that the action names. */
export function actionsSince(
  sql: Sql,
  since: IsoDate,
): Promise<{ security: string; type: ActionType; other: string }[]> {
  return sql.query('SELECT DISTINCT security, type, other FROM actions WHERE to_revision IS NULL AND ex_date >= $1', [
    since,
  ]);
}

/** The securities that have more than one currency between their standing rows and those that a revision closed. */
export async function securitiesOfSeveralCurrencies(sql: Sql, revision: number): Promise<string[]> {
  const rows = await sql.query<{ security: string }>(
    `SELECT security FROM securities WHERE to_revision IS NULL OR to_revision = $1
     GROUP BY security HAVING min(currency) <> max(currency)`,
    [revision],
  );
  return rows.map(({ security }) => security);
}

type SecurityRow = SecurityCodes & SecurityDetails & Listing;

/** Every standing row, by security and then date. */
export async function securityRows(sql: Sql): Promise<SecurityRow[]> {
  const [all] = await sql.query<{ rows: SecurityRow[] | null }>(
    `SELECT json_strip_nulls(json_agg(s ORDER BY security, date NULLS FIRST)) AS rows
     FROM (SELECT security, nullif(date, '${UNDATED}') AS date, company, country, icb, isin, sedol, currency, exchange
           FROM securities WHERE to_revision IS NULL) s`,
  );
  return all?.rows ?? [];
}

export async function companiesWithData(sql: Sql, tables: readonly string[]): Promise<string[]> {
  const selects = tables.map((table) => `SELECT company FROM ${table} WHERE company <> '' AND to_revision IS NULL`);
  return (await sql.query<{ company: string }>(selects.join(' UNION '))).map(({ company }) => company);
}

export function greenTotalsAbove(
  sql: Sql,
  limit: DecimalText,
): Promise<{ company: string; date: IsoDate; total: DecimalText }[]> {
  return sql.query(
    `SELECT company, date, sum(share) AS total FROM green_revenues WHERE to_revision IS NULL
     GROUP BY date, company HAVING sum(share) > $1`,
    [limit],
  );
}
