import { ADJUSTING_ACTIONS, type DatedClose, type PricedAction } from '../../core/analysis/adjusted-closes';
import type { Action, Dividend } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atRevision } from '../snapshot/visibility';

export interface SecuritySpan {
  readonly security: string;
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
}

/** Gives each span's rows, oldest first, in one statement. */
export type HistoryReader<Row> = (sql: Sql, revision: number, spans: readonly SecuritySpan[]) => Promise<Row[][]>;

const STANDING = atRevision('$1');
const EX_WITHIN = `security = wanted.id AND ex_date BETWEEN from_date AND to_date AND ${STANDING}`;

function historyReader<Row>(select: string, order: string): HistoryReader<Row> {
  return async (sql, revision, spans) => {
    const found = await sql.query<{ history: Row[] | null }>(
      `SELECT (SELECT json_strip_nulls(json_agg(found ORDER BY ${order})) FROM (${select}) found) AS history
       FROM unnest($2::text[], $3::date[], $4::date[]) WITH ORDINALITY AS wanted (id, from_date, to_date, place)
       ORDER BY place`,
      [
        revision,
        spans.map(({ security }) => security),
        spans.map(({ from }) => from ?? '-infinity'),
        spans.map(({ to }) => to ?? 'infinity'),
      ],
    );
    return found.map(({ history }) => history ?? []);
  };
}

// Prices are keyed by date first, so one look-up a day is far less work than passing every other security's rows.
export const readSecurityCloses = historyReader<DatedClose>(
  `SELECT priced.*
   FROM (SELECT greatest(from_date, (SELECT min(date) FROM prices)) AS first_day,
                least(to_date, (SELECT max(date) FROM prices)) AS last_day OFFSET 0) bounds,
        generate_series(0, CASE WHEN isfinite(first_day) AND isfinite(last_day) THEN last_day - first_day END) AS days,
        LATERAL (SELECT date, close::text FROM prices
                 WHERE date = first_day + days AND security = wanted.id AND ${STANDING} LIMIT 1) priced`,
  'date',
);

export const readSecurityDividends = historyReader<Dividend>(
  `SELECT ex_date AS date, security, amount::text, currency, nullif(code, '') AS code, basis
   FROM dividends WHERE ${EX_WITHIN}`,
  'date, code',
);

const ACTIONS = `SELECT ex_date AS date, security, type, new::text, old::text, price::text, amount::text, currency,
                        nullif(other, '') AS other
                 FROM actions WHERE ${EX_WITHIN}`;

export const readSecurityActions = historyReader<Action>(ACTIONS, 'date, type, other');

function nearestClose(line: 'security' | 'other', side: '<' | '>='): string {
  return `(SELECT json_build_object('date', date, 'close', close::text) FROM prices
           WHERE action.${line} IS NOT NULL AND security = action.${line} AND date ${side} action.date AND ${STANDING}
           ORDER BY date ${side === '<' ? 'DESC' : 'ASC'} LIMIT 1)`;
}

/** Only those with a close on each side: there is nothing for any other to adjust, or it is still to come. */
export const readPricedActions = historyReader<PricedAction>(
  `SELECT * FROM (
     SELECT action.*, ${nearestClose('security', '<')} AS before, ${nearestClose('security', '>=')} AS after,
            ${nearestClose('other', '<')} AS "otherBefore", ${nearestClose('other', '>=')} AS "otherAfter"
     FROM (${ACTIONS}) action WHERE type IN ('${ADJUSTING_ACTIONS.join("', '")}') OFFSET 0
   ) priced WHERE before IS NOT NULL AND after IS NOT NULL`,
  'date',
);
