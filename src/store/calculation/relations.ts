import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';

/** One universe's, as two lists in one order. A security can be there more than once. */
type Members = readonly [securities: readonly string[], since: readonly number[]];

/** Who has ever been tied to whom, up to a revision, each with the revision that first said so. */
export interface Relations {
  readonly members: ReadonlyMap<string, Members>;
  /** The lines that an index's own weights, holdings or overrides can bring in. */
  readonly named: readonly [index: string, security: string, since: number][];
  /** The two lines of an action. */
  readonly links: readonly [security: string, other: string, since: number][];
  readonly companies: readonly [security: string, company: string][];
  /** The securities that have only ever had one row, an undated one. */
  readonly plain: readonly [security: string, since: number][];
}

const NAMED = `
  SELECT index, security, from_revision AS since FROM weights
  UNION ALL SELECT index, security, from_revision FROM given_holdings
  UNION ALL SELECT index, security, greatest(o.from_revision, s.from_revision)
            FROM overrides o JOIN securities s ON coalesce(s.company, security) = o.company WHERE decision = 'include'`;

export async function readRelations(sql: Sql, revision: number): Promise<Relations> {
  const rows = (columns: string, from: string): string =>
    `(SELECT coalesce(json_agg(entry), '[]') FROM (SELECT json_build_array(${columns}) AS entry FROM ${from}) entries)`;
  const [relations] = await sql.query<Omit<Relations, 'members'> & { members: [string, Members][] }>(
    `SELECT
       ${rows('universe, json_build_array(array_agg(security), array_agg(from_revision))', 'universes WHERE from_revision <= $1 GROUP BY universe')} AS members,
       ${rows('index, security, min(since)', `(${NAMED}) named WHERE since <= $1 GROUP BY index, security`)} AS named,
       ${rows('security, other, min(from_revision)', "actions WHERE other <> '' AND from_revision <= $1 GROUP BY security, other")} AS links,
       ${rows('security, coalesce(company, security)', 'securities WHERE from_revision <= $1')} AS companies,
       ${rows('security, min(from_revision)', "securities WHERE from_revision <= $1 GROUP BY security HAVING count(*) = 1 AND max(date) = '-infinity'")} AS plain`,
    [revision],
  );
  return { ...relations, members: new Map(relations?.members) } as Relations;
}

export interface Touch {
  readonly kind: string;
  readonly subject: string;
  readonly date: IsoDate;
}

/** The first date affected for each kind and subject, by the revisions after `since`. */
export function readTouches(sql: Sql, since: number, revision: number): Promise<Touch[]> {
  return sql.query(
    `SELECT kind, key AS subject, min(value) AS date FROM revision_changes, jsonb_each_text(subjects)
     WHERE revision > $1 AND revision <= $2 AND kind <> 'definitions' GROUP BY kind, key`,
    [since, revision],
  );
}
