import type { Finding, WarningCode } from '../../core/checks/finding';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { UNDATED } from '../import/fact-table';
import { BEGINNING } from '../import/revisions';
import { atRevision } from '../snapshot/visibility';

/** Each subject to check again, with the first date to check. */
export type Scope = ReadonlyMap<string, IsoDate>;

/** All that some checks now find within a scope, or everywhere if there is none. */
export interface Recheck {
  readonly codes: readonly WarningCode[];
  readonly scope?: Scope;
  readonly findings: readonly Finding[];
}

export interface Acceptance {
  /** Always given, but not shown to every reader. */
  readonly note?: string;
  readonly revision: number;
  readonly acceptedAt: Date;
}

export interface StoredWarning extends Finding {
  readonly digest: string;
  readonly revision: number;
  readonly acceptance?: Acceptance;
}

export interface WarningQuery {
  readonly revision: number;
  readonly raisedAfter?: number;
  readonly accepted?: boolean;
  readonly codes?: readonly WarningCode[];
  readonly subjects?: readonly string[];
  readonly from?: IsoDate;
  readonly to?: IsoDate;
  readonly limit?: number;
  readonly offset?: number;
}

type Row = Omit<StoredWarning, 'acceptance'> & Partial<Omit<Acceptance, 'revision'>> & { acceptedIn?: number };

export const DIGEST_LENGTH = 10;
const DIGEST = `left(encode(sha256(convert_to(concat_ws(' ', code, subject, message), 'UTF8')), 'hex'), ${DIGEST_LENGTH})`;

const MATCHING = `
  FROM data_warnings w LEFT JOIN warning_acceptances a ON a.warning = ${DIGEST} AND ${atRevision('$1', 'a')}
  WHERE ${atRevision('$1', 'w')} AND w.from_revision > coalesce($2, 0)
    AND ($3::text[] IS NULL OR code = ANY ($3)) AND ($4::text[] IS NULL OR subject = ANY ($4))
    AND (date = '${UNDATED}' OR date BETWEEN coalesce($5::date, '-infinity') AND coalesce($6::date, 'infinity'))
    AND ($7::boolean IS NULL OR $7 = (a.note IS NOT NULL))`;

function valuesOf({ revision, raisedAfter, codes, subjects, from, to, accepted }: WarningQuery): unknown[] {
  return [revision, raisedAfter, codes, subjects, from, to, accepted ?? (raisedAfter === undefined ? null : false)];
}

export async function selectWarnings(sql: Sql, query: WarningQuery): Promise<StoredWarning[]> {
  const rows = await sql.query<Row>(
    `SELECT code, subject, nullif(date, '${UNDATED}') AS date, message, file, line, ${DIGEST} AS digest,
            w.from_revision AS revision, a.note, a.from_revision AS "acceptedIn",
            (SELECT created_at FROM revisions WHERE id = a.from_revision) AS "acceptedAt" ${MATCHING}
     ORDER BY w.date, subject, code, message COLLATE "C" LIMIT $8 OFFSET $9`,
    [...valuesOf(query), query.limit, query.offset],
  );
  return rows.map(({ date, file, line, note, acceptedIn, acceptedAt, ...row }) => ({
    ...row,
    date: date ?? undefined,
    file: file ?? undefined,
    line: line ?? undefined,
    acceptance: note ? { note, revision: acceptedIn!, acceptedAt: acceptedAt! } : undefined,
  }));
}

export function countWarnings(sql: Sql, query: WarningQuery): Promise<{ code: WarningCode; count: number }[]> {
  return sql.query(`SELECT code, count(*)::int AS count ${MATCHING} GROUP BY code ORDER BY code`, valuesOf(query));
}

/** Closes the warnings in scope that were not found again, and raises the new ones. Returns how many it closed. */
export async function replaceWarnings(
  sql: Sql,
  revision: number,
  { codes, scope, findings }: Recheck,
): Promise<number> {
  const inScope = findings.filter(({ subject, date }) => {
    const from = scope ? scope.get(subject) : BEGINNING;
    return from !== undefined && (date ?? BEGINNING) >= from;
  });
  const same = 'f.code = w.code AND f.subject = w.subject AND f.date = w.date AND f.message = w.message';
  const [result] = await sql.query<{ closed: number }>(
    `WITH found AS (
       SELECT DISTINCT ON (code, subject, date, message) *
       FROM json_to_recordset($2) AS (code text, subject text, date date, message text, file text, line integer)),
     closed AS (
       UPDATE data_warnings w SET to_revision = $1
       WHERE to_revision IS NULL AND code = ANY ($3) AND NOT EXISTS (SELECT FROM found f WHERE ${same})
         AND ($4::jsonb IS NULL OR greatest(date, '${BEGINNING}') >= ($4 ->> subject)::date)
       RETURNING 1),
     raised AS (
       INSERT INTO data_warnings (code, subject, date, sequence, message, file, line, from_revision)
       SELECT code, subject, date, row_number() OVER (PARTITION BY code, subject, date ORDER BY message), message,
              file, line, $1
       FROM found f WHERE NOT EXISTS (SELECT FROM data_warnings w WHERE w.to_revision IS NULL AND ${same}))
     SELECT count(*)::int AS closed FROM closed`,
    [
      revision,
      JSON.stringify(inScope.map((finding) => ({ ...finding, date: finding.date ?? UNDATED }))),
      codes,
      scope && JSON.stringify(Object.fromEntries(scope)),
    ],
  );
  return result!.closed;
}
