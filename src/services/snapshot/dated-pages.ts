import {
  countDatedRows,
  type DatedList,
  type Only,
  readDatedRows,
  type Span,
  type SpanPage,
} from '../../store/snapshot/dated-rows';
import { Directory } from '../securities/directory';
import { checkRange, type DateRange, MAX_PAGE_SIZE, type Page, Pager, type Paging } from './paging';
import type { Batch, PublishedIndex } from './snapshot';

const EVERY_ROW = MAX_PAGE_SIZE ** 2;

type Rows = DateRange & { readonly only?: Only };

/** Reads one kind of an index's dated results. However many indices and dates are asked for, it is one statement. */
export class DatedPages<Row> {
  private readonly loadRows: Batch<SpanPage, Row[]>;
  private readonly loadCount: Batch<Span, number>;

  constructor(private readonly list: DatedList<Row>) {
    this.loadRows = ({ sql, publication }, pages) => readDatedRows(sql, publication, list, pages);
    this.loadCount = ({ sql, publication }, spans) => countDatedRows(sql, publication, list, spans);
  }

  async rows(
    { snapshot, code, lastDate }: PublishedIndex,
    { from, to, only }: Rows,
    skip = 0,
    take = EVERY_ROW,
  ): Promise<Row[]> {
    return lastDate ? snapshot.load(this.loadRows, { code, lastDate, from, to, only, skip, take }) : [];
  }

  async page<Node>(
    asked: PublishedIndex,
    query: Rows & Paging,
    present: (row: Row, index: PublishedIndex, directory: Directory) => Node,
  ): Promise<Page<Node>> {
    checkRange(query);
    const { from, to, only } = query;
    const pager = await Pager.open(asked.snapshot, query);
    const index = await pager.index(asked);
    const { snapshot, code, lastDate } = index;
    const page = await pager.read(
      [this.list.table, code, from, to, ...(only ? [only] : [])],
      (skip, take) => this.rows(index, query, skip, take),
      () => (lastDate ? snapshot.load(this.loadCount, { code, lastDate, from, to, only }) : 0),
    );
    const directory = await Directory.of(index);
    return { ...page, nodes: page.nodes.map((row) => present(row, index, directory)) };
  }
}
