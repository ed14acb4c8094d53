import { KINDS, specOf } from '../../core/facts/kinds';
import { addedKindsFitting, type KindMatch, matchKind } from '../header/match-kind';
import { MONEY_COLUMNS } from '../header/synonyms';
import type { Cell, RecordBatch } from '../records';
import { rowCheck } from '../row-check';
import { Batches } from '../table/batches';
import { isFooter } from '../table/is-footer';
import { readTable } from '../table/read-table';
import { statedCurrency } from '../table/stated-currency';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { watchStamps } from '../table/watch-stamps';
import { bindColumns, reportIgnored } from './bind-columns';
import { endOfHeader } from './euronext';

/** SUM is one. */
const TICKER = /^[A-Z]{1,4}$/;

/** Our own layout: a record to a row, under the names of its kind's columns or their synonyms. */
export const namedColumns: Layout = (table) => {
  const match = matchKind(table.headings, table.options, table.header.line);
  if (!match) return undefined;
  for (const other of addedKindsFitting(match, table.headings, table.options)) {
    const cause = `The file is read as ${match.kind}, and fits ${other} too.`;
    table.report.note({
      line: table.header.line,
      cause,
      remedy: `If it holds ${other}, import it with --kind ${other}.`,
    });
  }
  return readNamed(table, match);
};

/** `all` is for a file that gives several kinds, one after another. */
export function readNamed(table: Table, match: KindMatch, all = [match]): AsyncIterable<RecordBatch> {
  const { kind, found } = match;
  const columns = new TableColumns(table, endOfHeader(table));
  const bound = bindColumns(columns, match);
  reportIgnored(columns, match, all);
  const names = [...bound.keys()];
  const readers = [...bound.values()];
  const check = table.options.keysOnly ? undefined : rowCheck(kind, names, table.report);
  const amounts = MONEY_COLUMNS.filter((name) => bound.has(name)).flatMap((name) => found.get(name) ?? []);
  const [currencyAt, dateAt, securityAt] = ['currency', KINDS[kind].dated, 'security'].map((name) =>
    names.indexOf(name),
  );
  const watch = watchStamps(table, found.get('ex_date')?.[0]);
  const batches = new Batches(table);
  const add = batches.of(kind, names);
  let cells: Cell[] = [];
  const readCurrency = amounts.length > 0 ? statedCurrency(columns, amounts, () => cells[currencyAt!]) : undefined;

  // Where flags supply every date and currency that is required, a footer would pass for a row.
  const takesAnyText = specOf(kind).required.every((name) => specOf(kind).columns[name] === 'text' || !found.has(name));

  return readTable(columns, batches, (row) => {
    if (takesAnyText && !TICKER.test(row.fields[0]!) && isFooter(row, columns.types, false, [table.below]))
      return void columns.faults.push({ cause: 'The row reads as a total or a remark.', remedy: 'Remove it.' });
    cells = readers.map((readCell) => readCell(row)) as Cell[];
    const currency = readCurrency?.(row);
    if (columns.faults.length > 0) return;
    const fault = check?.(cells, row.line);
    if (fault) return void columns.faults.push(fault);
    watch?.(row, cells[dateAt!]!, cells[securityAt!]!);
    add(cells, row.line, cells[currencyAt!] ? undefined : currency);
  });
}
