import { type Kind, KIND_NAMES, specOf } from '../../core/facts/kinds';
import { earlier, type IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import type { Sql } from '../connection/database';
import { columnList, type FactRow, factTable, rowAsText, UNDATED } from '../import/fact-table';
import { atPublication, atRevision } from '../snapshot/visibility';
import type { RestatementRow } from './restatements';

export interface CorrectedFactRow {
  readonly kind: Kind;
  readonly subject: string;
  /** Null for a description that holds from the beginning. */
  readonly date: IsoDate | null;
  readonly before: FactRow | null;
  readonly after: FactRow | null;
}

/** Facts about the lines that the index has held always count, and so do rates and its holidays. */
export interface FactScope {
  /** Those whose rows count. */
  readonly universes: readonly string[];
  readonly indices: readonly string[];
  readonly calendars: readonly string[];
  readonly interestRates: readonly string[];
  /** The securities that its definition lists. */
  readonly listed: readonly string[];
  /** Whether facts count that are about those universes' other members, or about the other party to an action. */
  readonly candidates: boolean;
}

interface Touched {
  readonly kind: Kind;
  readonly subject: string;
  readonly date: IsoDate;
}

/** The facts about days already published that differ between an index's two revisions, by date. */
export async function readCorrectedFacts(
  sql: Sql,
  restatement: RestatementRow,
  scope: FactScope,
  skip: number,
  take: number,
): Promise<{ rows: CorrectedFactRow[]; total: number }> {
  const touched = groupBy(await readTouched(sql, restatement, scope), ({ kind }) => kind);
  if (touched.size === 0) return { rows: [], total: 0 };
  const values: unknown[] = [restatement.revisionBefore, restatement.revisionAfter, restatement.lastDateBefore];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const selects = [...touched].map(([kind, subjects]) => differencesIn(kind, subjects, scope, bind));
  const rows = await sql.query<CorrectedFactRow & { total: number }>(
    `SELECT kind, subject, nullif(date, '${UNDATED}') AS date, before, after, count(*) OVER ()::integer AS total
     FROM (${selects.join(' UNION ALL ')}) facts WHERE before::text IS DISTINCT FROM after::text
     ORDER BY facts.date, kind COLLATE "C", identity COLLATE "C" OFFSET ${bind(skip)} LIMIT ${bind(take)}`,
    values,
  );
  return { rows, total: rows[0]?.total ?? 0 };
}

function differencesIn(
  kind: Kind,
  touched: readonly Touched[],
  scope: FactScope,
  bind: (value: unknown) => string,
): string {
  const { name, columns, identity, subjectSql, dated } = factTable(kind);
  const subjects = bind(touched.map((each) => each.subject));
  const conditions = [
    `(${subjectSql} = ANY(${subjects})${kind === 'actions' && scope.candidates ? ` OR other = ANY(${subjects})` : ''})`,
    `"${dated}" <= $3`,
    `${atRevision('$1')} <> ${atRevision('$2')}`,
  ];
  // A membership or a description can be dated before the first day that its correction affects.
  if (kind === 'universes') conditions.push(`universe = ANY(${bind(scope.universes)})`);
  else if (kind !== 'securities')
    conditions.push(`"${dated}" >= ${bind(touched.map(({ date }) => date).reduce(earlier))}`);
  const rowAt = (revision: string): string =>
    `(array_agg(${rowAsText(columns, 'fact')}) FILTER (WHERE ${atRevision(revision)}))[1]`;
  return `SELECT '${kind}' AS kind, ${subjectSql} AS subject, "${dated}" AS date,
                 concat_ws(' ', ${columnList(identity)}) AS identity, ${rowAt('$1')} AS before, ${rowAt('$2')} AS after
          FROM ${name} fact WHERE ${conditions.join(' AND ')} GROUP BY ${columnList(identity)}`;
}

/** The subjects that bear on the index and that the revisions touched, each with its first affected date. */
function readTouched(sql: Sql, restatement: RestatementRow, scope: FactScope): Promise<Touched[]> {
  const { publication, revisionBefore, revisionAfter, lastDateBefore } = restatement;
  const subjectOfKind = KIND_NAMES.flatMap((kind) => {
    const { subject, otherSubject } = specOf(kind);
    return [subject, otherSubject ?? []].flat().map((about) => `('${kind}', '${about}')`);
  });
  return sql.query(
    `WITH lines AS (
       SELECT security FROM changes
       WHERE index_code = ANY($2) AND code = 'CA' AND (${atPublication('$1')} OR to_publication = $1)
       UNION SELECT security FROM universes WHERE universe = ANY($6) AND from_revision <= $4
       UNION SELECT unnest($9::text[])
     ), described AS (
       SELECT security, company, country FROM securities JOIN lines USING (security) WHERE from_revision <= $4
     ), concerned (about, subject) AS (
       SELECT 'security', security FROM lines
       UNION SELECT 'company', coalesce(company, security) FROM described
       UNION SELECT 'country', country FROM described
       UNION SELECT 'calendar', unnest($7::text[])
       UNION SELECT 'index', unnest($2::text[])
       UNION SELECT 'series', unnest($8::text[])
     )
     SELECT kind, key AS subject, min(value::date) AS date
     FROM revision_changes JOIN (VALUES ${subjectOfKind.join(', ')}) kinds (kind, about) USING (kind),
          jsonb_each_text(subjects)
     WHERE revision > $3 AND revision <= $4 AND value::date <= $5
       AND (about = 'currency' OR (about, key) IN (SELECT about, subject FROM concerned))
     GROUP BY kind, key`,
    [
      publication,
      scope.indices,
      revisionBefore,
      revisionAfter,
      lastDateBefore,
      scope.candidates ? scope.universes : [],
      scope.calendars,
      scope.interestRates,
      scope.candidates ? scope.listed : [],
    ],
  );
}
