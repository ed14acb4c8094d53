import type { Facts, PriceDay } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import { ALL_LISTS } from '../calculation/read-facts';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

// Each of these hides the table of its name from the reads that follow, which then see only what bears on the lines.
// A line's share count also rests on those that it was spun off from, or that were exchanged for it.
const NARROWED = `
  WITH lines AS (SELECT unnest($4::text[]) AS id UNION SELECT security FROM actions WHERE other = ANY($4)),
       actions AS (SELECT * FROM actions WHERE security IN (TABLE lines)),
       securities AS (SELECT * FROM securities WHERE security IN (TABLE lines) OR security IN (SELECT other FROM actions)),
       companies AS (SELECT DISTINCT coalesce(company, security) FROM securities WHERE security = ANY($4)),
       shares AS (SELECT * FROM shares WHERE security IN (TABLE lines)),
       dividends AS (SELECT * FROM dividends WHERE security = ANY($4) AND ex_date > $3::date - 367),
       fx AS (SELECT DISTINCT ON (currency) * FROM fx WHERE date <= $3 AND ${atRevision('$1')} ORDER BY currency DESC, date DESC),
       attributes AS (
         SELECT DISTINCT ON (company, security, attribute) * FROM attributes
         WHERE (company, security) IN (SELECT *, '' FROM companies UNION ALL SELECT '', unnest($4::text[]))
           AND date <= $3 AND ${atRevision('$1')}
         ORDER BY company, security, attribute, date DESC),
       ${['environmental', 'esg_scores', 'green_revenues'].map((table) => `${table} AS (SELECT * FROM ${table} WHERE company IN (TABLE companies))`).join(', ')},
       ${['universes', 'capping_factors', 'involvement', 'holders', 'withholding', 'weights', 'given_holdings', 'overrides'].map((table) => `${table} AS (SELECT * FROM ${table} WHERE false)`).join(', ')}`;

/** A price older than this is not looked for, since prices are kept in order of date and not by security. */
const PRICE_SEARCH_DAYS = 31;

const LAST_PRICES = `
  WITH wanted AS (
    SELECT unnest($3::text[]) AS id, $2::date AS day
    UNION SELECT security, ex_date - 1 FROM actions
          WHERE security = ANY($3) AND type IN ('rights', 'suspension') AND ex_date <= $2 AND ${atRevision('$1')})
  SELECT date, json_agg(security) AS securities, string_agg(close::text, ' ') AS closes, '' AS volumes
  FROM (SELECT DISTINCT id AS security, last.date, last.close FROM wanted, LATERAL (
          SELECT date, close FROM generate_series(0, ${PRICE_SEARCH_DAYS}) AS back,
            LATERAL (SELECT date, close FROM prices WHERE date = day - back AND security = id AND ${atRevision('$1')} LIMIT 1) found
          LIMIT 1) last) AS rows
  GROUP BY date ORDER BY date`;

/** What `attributeViewOn` needs to give these securities' attributes on a date. */
export async function readAttributeFacts(
  sql: Sql,
  revision: number,
  securities: readonly string[],
  date: IsoDate,
): Promise<Facts> {
  const [facts] = await sql.query<Omit<Facts, 'prices'>>(`${NARROWED} ${ALL_LISTS}`, [
    revision,
    null,
    date,
    securities,
  ]);
  const prices = await sql.query<PriceDay>(LAST_PRICES, [revision, date, securities]);
  return { ...(facts as Omit<Facts, 'prices'>), prices };
}
