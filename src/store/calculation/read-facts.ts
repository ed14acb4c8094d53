import type { Facts, PriceDay, Profile } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { ID_SEPARATOR } from '../snapshot/id-separator';
import { atRevision } from '../snapshot/visibility';

/** The days after `after`, up to and including `through`. With no `after`, from the beginning. */
export interface Span {
  readonly after?: IsoDate;
  readonly through: IsoDate;
}

const STANDING = atRevision('$1');

/** Rows as JSON objects, with empty cells left out and numbers as text. The order is total, so runs agree. */
function list(select: string, order: string): string {
  return `(SELECT coalesce(json_strip_nulls(json_agg(f ORDER BY ${order})), '[]')
           FROM (${select}) f WHERE ($2::date IS NULL OR f.date > $2) AND (f.date IS NULL OR f.date <= $3))`;
}

const PROFILES = `
  SELECT security, nullif(date, '-infinity') AS date, currency, coalesce(name, security) AS name,
         coalesce(company, security) AS company, coalesce(share_class, 'ordinary') AS "shareClass",
         country, exchange, isin, sedol, cusip, ticker, icb, listed
  FROM securities WHERE ${STANDING}`;

const LISTS: Record<Exclude<keyof Facts, 'prices'>, string> = {
  profiles: list(PROFILES, 'date NULLS FIRST, security'),
  rates: list(`SELECT date, currency, per_usd::text AS "perUsd" FROM fx WHERE ${STANDING}`, 'date, currency'),
  shares: list(
    `SELECT date, security, shares::text, free_float::text AS "freeFloat", foreign_limit::text AS "foreignLimit"
     FROM shares WHERE ${STANDING}`,
    'date, security',
  ),
  memberships: list(
    `SELECT "from" AS date, universe, security, true AS joins FROM universes WHERE ${STANDING}
     UNION ALL SELECT "to" + 1, universe, security, false FROM universes WHERE "to" IS NOT NULL AND ${STANDING}`,
    'date, joins, universe, security',
  ),
  comingMemberships: list(
    `SELECT announced AS date, universe, security, "from", "to" FROM universes WHERE announced < "from" AND ${STANDING}`,
    'date, universe, security, "from"',
  ),
  factors: list(
    `SELECT date, universe, security, factor::text FROM capping_factors WHERE ${STANDING}`,
    'date, universe, security',
  ),
  dividends: list(
    `SELECT ex_date AS date, security, amount::text, currency, nullif(code, '') AS code, basis
     FROM dividends WHERE ${STANDING}`,
    'date, security, code',
  ),
  actions: list(
    `SELECT ex_date AS date, security, type, new::text, old::text, price::text, amount::text, currency,
            nullif(other, '') AS other
     FROM actions WHERE ${STANDING}`,
    'date, security, type, other',
  ),
  environmental: list(
    `SELECT date, company, sector, revenue::text, invested_capital::text AS "investedCapital", ebitda::text,
            renewable_capacity::text AS "renewableCapacity", recycled_content::text AS "recycledContent"
     FROM environmental WHERE ${STANDING}`,
    'date, company',
  ),
  scores: list(
    `SELECT date, company, environmental_score::text AS "environmentalScore" FROM esg_scores WHERE ${STANDING}`,
    'date, company',
  ),
  greenRevenues: list(
    `SELECT date, company, micro_sector AS "microSector", tier, share::text, source FROM green_revenues WHERE ${STANDING}`,
    'date, company, "microSector", tier, source',
  ),
  involvement: list(
    `SELECT date, company, activity, share::text FROM involvement WHERE ${STANDING}`,
    'date, company, activity',
  ),
  stakes: list(
    `SELECT date, security, holder, kind, share::text FROM holders WHERE ${STANDING}`,
    'date, security, holder',
  ),
  withholding: list(`SELECT date, country, rate::text FROM withholding WHERE ${STANDING}`, 'date, country'),
  attributes: list(
    `SELECT date, nullif(company, '') AS company, nullif(security, '') AS security, attribute, value
     FROM attributes WHERE ${STANDING}`,
    'date, company, security, attribute',
  ),
  weights: list(
    `SELECT date, index, security, weight::text AS amount FROM weights WHERE ${STANDING}`,
    'date, index, security',
  ),
  holdings: list(
    `SELECT date, index, security, shares::text AS amount, free_float::text AS "freeFloat", factor::text
     FROM given_holdings WHERE ${STANDING}`,
    'date, index, security',
  ),
  overrides: list(
    `SELECT "from" AS date, index, company, decision, reason, "to" FROM overrides WHERE ${STANDING}`,
    'date, index, company',
  ),
};

/** Its parameters are the revision, and the two ends of a span. */
export const ALL_LISTS = `SELECT ${Object.entries(LISTS)
  .map(([name, select]) => `${select} AS "${name}"`)
  .join(', ')}`;

/** Every fact in a span but the prices. */
export async function readDatedFacts(sql: Sql, revision: number, span: Span): Promise<Omit<Facts, 'prices'>> {
  const [facts] = await sql.query<Omit<Facts, 'prices'>>(ALL_LISTS, [revision, span.after, span.through]);
  return facts as Omit<Facts, 'prices'>;
}

/** The undated securities rows that came after a revision. */
export async function readNewProfiles(sql: Sql, revision: number, since: number): Promise<Profile[]> {
  const rows = await sql.query<{ profile: Profile }>(
    `SELECT json_strip_nulls(to_json(f)) AS profile FROM (${PROFILES} AND date = '-infinity' AND from_revision > $2) f`,
    [revision, since],
  );
  return rows.map(({ profile }) => profile);
}

/** One result row a day, since the driver's cost is by the row. The three lists of a day are in one order. */
export async function readPriceDays(
  sql: Sql,
  revision: number,
  span: Required<Span>,
  withVolumes = true,
): Promise<PriceDay[]> {
  const volumes = withVolumes ? "string_agg(coalesce(volume::text, ''), ' ')" : "''::text";
  const days = await sql.query<{ date: IsoDate; securities: string; closes: string; volumes: string }>(
    `SELECT day::date AS date, securities, closes, volumes
     FROM generate_series($2::date + 1, $3::date::timestamp, '1 day') AS day,
          LATERAL (SELECT string_agg(security, $4) AS securities, string_agg(close::text, ' ') AS closes,
                          ${volumes} AS volumes
                   FROM prices WHERE date = day::date AND date > $2 AND date <= $3 AND ${STANDING}) AS prices
     WHERE securities IS NOT NULL ORDER BY day`,
    [revision, span.after, span.through, ID_SEPARATOR],
  );
  let ids: readonly string[] = [];
  return days.map(({ date, securities, closes, volumes }, at) => {
    if (securities !== days[at - 1]?.securities) ids = splitIds(securities, ids);
    return { date, securities: ids, closes, volumes };
  });
}

/** Most ids are the day before's, in the same order. Reusing those strings saves making and hashing millions. */
function splitIds(text: string, before: readonly string[]): string[] {
  const ids: string[] = [];
  for (let start = 0, at = 0; start < text.length;) {
    let id = before[at];
    const end = start + (id?.length ?? 0);
    if (id !== undefined && (end === text.length || text[end] === ID_SEPARATOR) && text.startsWith(id, start)) at++;
    else {
      const next = text.indexOf(ID_SEPARATOR, start);
      id = text.slice(start, next < 0 ? text.length : next);
      while (at < before.length && (before[at] as string) <= id) at++;
    }
    ids.push(id);
    start += id.length + 1;
  }
  return ids;
}
