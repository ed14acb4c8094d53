import { requireConstituents } from '../../core/definition/traits';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { csvLine } from '../../formats/csv-writer';
import { changesOf } from '../changes/changes';
import { IndexComposition, type Moment } from '../compositions/composition';
import { dividendsOf } from '../dividends/dividends';
import { Interval, levelsOf } from '../levels/levels';
import type { DateRange, Page } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { CHANGE_COLUMNS, type Columns, CONSTITUENT_COLUMNS, DIVIDEND_COLUMNS, LEVEL_COLUMNS } from './columns';
import type { ExportKind } from './export-kinds';

/** Rows read at a time, which bounds the memory that an export takes. */
export const EXPORT_PAGE_ROWS = 5000;

export interface ExportQuery extends DateRange {
  readonly asOf?: IsoDate;
  readonly at?: Moment;
  readonly currency?: Currency;
  readonly interval?: Interval;
}

export interface CsvExport {
  readonly rows: number;
  readonly columns: number;
  /** The header, then the rows, some at a time. Each piece is read from the store only when it is asked for. */
  text(): AsyncIterable<string>;
}

/** One page of an export. The first begins with the header. */
export interface CsvPage {
  readonly text: string;
  readonly columns: number;
  /** The cursor for the next page, if there is one. */
  readonly next?: string;
  /** Of the whole export. */
  rows(): Promise<number>;
}

/** The figures are those that the API serves. A bad query is refused here, before any text is given. */
export async function openExport(index: PublishedIndex, kind: ExportKind, query: ExportQuery): Promise<CsvExport> {
  const start = await exportPage(index, kind, query);
  return {
    rows: await start.rows(),
    columns: start.columns,
    text: () => textFrom(start, (after) => exportPage(index, kind, query, after)),
  };
}

type TextPage = Pick<CsvPage, 'text' | 'next'>;

/** The text of a page and of those after it. Each is read only when it is asked for. */
export async function* textFrom(first: TextPage, read: (after: string) => Promise<TextPage>): AsyncIterable<string> {
  let page = first;
  yield page.text;
  while (page.next) yield (page = await read(page.next)).text;
}

export async function exportPage(
  index: PublishedIndex,
  kind: ExportKind,
  query: ExportQuery,
  after?: string,
): Promise<CsvPage> {
  const { from, to, currency, interval = Interval.DAY } = query;
  const range = { from, to, first: EXPORT_PAGE_ROWS, after };
  const write = <Row>(columns: Columns<Row>, rows: readonly Row[]): Pick<CsvPage, 'text' | 'columns'> => {
    const cells = Object.values(columns);
    const lines = rows.map((row) => csvLine([index.code, ...cells.map((cell) => cell(row))]));
    const header = after ? '' : csvLine(['index', ...Object.keys(columns)]);
    return { text: header + lines.join(''), columns: cells.length + 1 };
  };
  const paged = <Row>(columns: Columns<Row>, page: Page<Row>): CsvPage => ({
    ...write(columns, page.nodes),
    next: page.hasNextPage ? page.cursorAt(page.nodes.length - 1) : undefined,
    rows: async () => page.totalCount(),
  });
  if (kind !== 'levels') requireConstituents(index.definition, kind);
  switch (kind) {
    case 'levels':
      return paged(LEVEL_COLUMNS, await levelsOf(index, { ...range, currency, interval }));
    case 'dividends':
      return paged(DIVIDEND_COLUMNS, await dividendsOf(index, range));
    case 'changes':
      return paged(CHANGE_COLUMNS, await changesOf(index, range));
    case 'constituents': {
      const composition = await IndexComposition.of(index, query.asOf, query.at);
      const rows = composition ? (await composition.lines()).map((line) => ({ composition, line })) : [];
      return { ...write(CONSTITUENT_COLUMNS, rows), rows: () => Promise.resolve(rows.length) };
    }
  }
}
