import type { Definition } from '../../core/definition/definition';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Sql } from '../connection/database';
import { LEVEL_COLUMNS } from '../levels/levels';

/** What one publication did to the levels that one index had already published. */
export interface RestatementRow {
  readonly publication: number;
  readonly indexCode: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly dayCount: number;
  /** Over the three returns in every stored currency. These three are null where days were only added or withdrawn. */
  readonly largestDifferenceBps: DecimalText | null;
  readonly largestDifferenceDate: IsoDate | null;
  readonly largestDifferenceCurrency: Currency | null;
  readonly definitionChanged: boolean;
  readonly engineChanged: boolean;
  /** The new one, unless the index was removed. */
  readonly definition: Definition;
  readonly revisionBefore: number;
  readonly revisionAfter: number;
  /** The last day that had been published. */
  readonly lastDateBefore: IsoDate;
}

const BASIS_POINT_PLACES = 4;

const figuresOf = (table: string): string =>
  Object.values(LEVEL_COLUMNS)
    .map((column) => `${table}.${column}`)
    .join(', ');

const MOVES = [LEVEL_COLUMNS.price, LEVEL_COLUMNS.totalReturn, LEVEL_COLUMNS.netTotalReturn].map(
  (column) => `abs(later.${column} - earlier.${column}) * 10000 / nullif(earlier.${column}, 0)`,
);

// Provisional rows have no level, so they never count. Nor does a currency that could not be served before.
const RESTATEMENTS = `
WITH restated AS (
  SELECT earlier.to_publication AS publication, index_code, date, currency,
         round(greatest(${MOVES.join(', ')}), ${BASIS_POINT_PLACES}) AS bps
  FROM levels earlier LEFT JOIN LATERAL (
    SELECT ${figuresOf('levels')} FROM levels
    WHERE (index_code, currency, date, from_publication)
        = (earlier.index_code, earlier.currency, earlier.date, earlier.to_publication)
  ) later ON true
  WHERE earlier.to_publication = ANY($1) AND (${figuresOf('earlier')}) IS DISTINCT FROM (${figuresOf('later')})
  UNION ALL
  SELECT added.from_publication, added.index_code, added.date, NULL, NULL
  FROM closes added JOIN index_versions version
    ON version.index_code = added.index_code AND version.to_publication = added.from_publication
  WHERE added.from_publication = ANY($1) AND added.date <= version.last_date AND NOT EXISTS (
    SELECT FROM closes WHERE (index_code, date, to_publication) = (added.index_code, added.date, added.from_publication))
), summaries AS (
  SELECT publication, index_code, min(date) AS "from", max(date) AS "to", count(DISTINCT date)::integer AS "dayCount",
         max(bps) AS bps
  FROM restated GROUP BY publication, index_code
)
SELECT publication, summaries.index_code AS "indexCode", "from", "to", "dayCount", bps AS "largestDifferenceBps",
       largest.date AS "largestDifferenceDate", largest.currency AS "largestDifferenceCurrency",
       later.definition_hash IS DISTINCT FROM earlier.definition_hash AS "definitionChanged",
       coalesce(later.engine_version <> earlier.engine_version, false) AS "engineChanged",
       coalesce(later.definition, earlier.definition) AS definition, earlier.revision AS "revisionBefore",
       coalesce(later.revision, publications.revision) AS "revisionAfter", earlier.last_date AS "lastDateBefore"
FROM summaries
JOIN publications ON publications.id = publication
JOIN index_versions earlier ON (earlier.index_code, earlier.to_publication) = (summaries.index_code, publication)
LEFT JOIN index_versions later ON (later.index_code, later.from_publication) = (summaries.index_code, publication)
LEFT JOIN LATERAL (
  SELECT date, currency FROM restated
  WHERE (publication, index_code, bps) = (summaries.publication, summaries.index_code, summaries.bps)
  ORDER BY date, currency <> earlier.definition ->> 'currency', currency LIMIT 1
) largest ON true
ORDER BY publication, summaries.index_code`;

export function readRestatements(sql: Sql, publications: readonly number[]): Promise<RestatementRow[]> {
  return sql.query(RESTATEMENTS, [publications]);
}
