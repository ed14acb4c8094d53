import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from './visibility';

/** A list of one index's results that is read by a range of dates. */
export interface DatedList<Row> {
  readonly table: string;
  /** Each of a row's fields, with the SQL that gives it. */
  readonly columns: Readonly<Record<keyof Row, string>>;
  readonly order: string;
  /** The column that `from` and `to` apply to, if not `date`. */
  readonly dated?: string;
  readonly where?: string;
  /** The text columns that a span's `only` can name. */
  readonly filters?: readonly string[];
}

/** For some columns, the values that a row must have one of. */
export type Only = Readonly<Record<string, readonly string[] | undefined>>;

export interface Span {
  readonly code: string;
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
  /** The index's last day. Rows after it are provisional, and are left out. */
  readonly lastDate: IsoDate;
  readonly only?: Only;
}

export interface SpanPage extends Span {
  readonly skip: number;
  readonly take: number;
}

/** One page for each span, in one statement. */
export async function readDatedRows<Row>(
  sql: Sql,
  publication: number,
  list: DatedList<Row>,
  pages: readonly SpanPage[],
): Promise<Row[][]> {
  const columns = Object.entries(list.columns).map(([name, source]) => `${source as string} AS "${name}"`);
  const rows = await sql.query<Row & { span: number }>(
    `SELECT span::integer - 1 AS span, page.*
     FROM unnest(${SPANS}, $7::integer[], $8::integer[]) WITH ORDINALITY AS wanted (${SPAN_COLUMNS}, skip, take, span),
     LATERAL (
       SELECT ${columns.join(', ')}, row_number() OVER (ORDER BY ${list.order})::integer AS place
       FROM ${within(list)} ORDER BY ${list.order} OFFSET skip LIMIT take
     ) page
     ORDER BY wanted.span, place`,
    [...parameters(publication, pages), pages.map(({ skip }) => skip), pages.map(({ take }) => take)],
  );
  const found = pages.map((): Row[] => []);
  for (const row of rows) found[row.span]?.push(row);
  return found;
}

export async function countDatedRows<Row>(
  sql: Sql,
  publication: number,
  list: DatedList<Row>,
  spans: readonly Span[],
): Promise<number[]> {
  const rows = await sql.query<{ count: number }>(
    `SELECT (SELECT count(*)::integer FROM ${within(list)}) AS count
     FROM unnest(${SPANS}) WITH ORDINALITY AS wanted (${SPAN_COLUMNS}, span) ORDER BY span`,
    parameters(publication, spans),
  );
  return rows.map(({ count }) => count);
}

const SPANS = '$2::text[], $3::date[], $4::date[], $5::date[], $6::jsonb[]';
const SPAN_COLUMNS = 'wanted_code, from_date, to_date, last_date, allowed';

// No row is about a day after its own `date`, so `from` bounds that key column too.
function within<Row>({ table, dated = 'date', where = 'true', filters = [] }: DatedList<Row>): string {
  const conditions = [where, ...filters.map((column) => `coalesce(allowed -> '${column}' ? ${column}, true)`)];
  return `${table} WHERE index_code = wanted_code AND date BETWEEN from_date AND last_date
          AND ${dated} BETWEEN from_date AND to_date AND ${conditions.join(' AND ')} AND ${atPublication('$1')}`;
}

function parameters(publication: number, spans: readonly Span[]): unknown[] {
  return [
    publication,
    spans.map(({ code }) => code),
    spans.map(({ from }) => from ?? '-infinity'),
    spans.map(({ to }) => to ?? 'infinity'),
    spans.map(({ lastDate }) => lastDate),
    spans.map(({ only }) => (only ? JSON.stringify(only) : null)),
  ];
}
