import { requireConstituents } from '../../core/definition/traits';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { type CsvCell, csvLine } from '../../formats/csv-writer';
import { changesOf } from '../changes/changes';
import { IndexComposition, type Moment } from '../compositions/composition';
import { dividendsOf } from '../dividends/dividends';
import { Interval, levelsOf } from '../levels/levels';
import type { DateRange, Page, Paging } from '../snapshot/paging';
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

/** The figures are those that the API serves. A bad query is refused here, before any text is given. */
export async function openExport(index: PublishedIndex, kind: ExportKind, query: ExportQuery): Promise<CsvExport> {
  const { from, to, currency, interval = Interval.DAY } = query;
  if (kind !== 'levels') requireConstituents(index.definition, kind);
  switch (kind) {
    case 'levels':
      return paged(index, LEVEL_COLUMNS, (paging) => levelsOf(index, { from, to, currency, interval, ...paging }));
    case 'dividends':
      return paged(index, DIVIDEND_COLUMNS, (paging) => dividendsOf(index, { from, to, ...paging }));
    case 'changes':
      return paged(index, CHANGE_COLUMNS, (paging) => changesOf(index, { from, to, ...paging }));
    case 'constituents': {
      const composition = await IndexComposition.of(index, query.asOf, query.at);
      const rows = composition ? (await composition.lines()).map((line) => ({ composition, line })) : [];
      return exportOf(index, CONSTITUENT_COLUMNS, rows.length, [rows]);
    }
  }
}

async function paged<Row>(
  index: PublishedIndex,
  columns: Columns<Row>,
  read: (paging: Paging) => Promise<Page<Row>>,
): Promise<CsvExport> {
  const start = await read({ first: EXPORT_PAGE_ROWS });
  async function* pages(): AsyncIterable<readonly Row[]> {
    let page = start;
    yield page.nodes;
    while (page.hasNextPage) {
      page = await read({ first: EXPORT_PAGE_ROWS, after: page.cursorAt(page.nodes.length - 1) });
      yield page.nodes;
    }
  }
  return exportOf(index, columns, await start.totalCount(), {
    [Symbol.asyncIterator]: () => pages()[Symbol.asyncIterator](),
  });
}

function exportOf<Row>(
  { code }: PublishedIndex,
  columns: Columns<Row>,
  rows: number,
  pages: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
): CsvExport {
  const cells = Object.values(columns);
  const line = (row: Row): CsvCell[] => [code, ...cells.map((cell) => cell(row))];
  return {
    rows,
    columns: cells.length + 1,
    async *text() {
      yield csvLine(['index', ...Object.keys(columns)]);
      for await (const page of pages) yield page.map((row) => csvLine(line(row))).join('');
    },
  };
}
