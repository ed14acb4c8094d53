import { type KindMatch, matchKind } from '../header/match-kind';
import type { Cell, RecordBatch } from '../records';
import { rowCheck } from '../row-check';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { bindColumns, reportIgnored } from './bind-columns';
import { endOfHeader } from './euronext';

/** Our own layout: a record to a row, under the names of its kind's columns or their synonyms. */
export const namedColumns: Layout = (table) => {
  const match = matchKind(table.headings, table.options, table.header.line);
  return match && read(table, match);
};

function read(table: Table, match: KindMatch): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table, endOfHeader(table));
  const bound = bindColumns(columns, match);
  reportIgnored(columns, match);
  const names = [...bound.keys()];
  const readers = [...bound.values()];
  const check = table.options.keysOnly ? undefined : rowCheck(match.kind, names, table.report);
  const batches = new Batches(table);
  const add = batches.of(match.kind, names);

  return readTable(columns, batches, (row) => {
    const cells = readers.map((readCell) => readCell(row)) as Cell[];
    if (columns.faults.length > 0) return;
    const fault = check?.(cells, row.line);
    if (fault) columns.faults.push(fault);
    else add(cells, row.line);
  });
}
