import type { Kind } from '../../core/facts/kinds';
import type { ReadCell } from '../cells/column';
import { isNoValue } from '../cells/missing';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { FileFault } from '../file-report';
import type { Heading } from '../header/headings';
import { matchOf } from '../header/match-kind';
import type { RecordBatch } from '../records';
import { rowCheck } from '../row-check';
import type { Row } from '../source/sheet';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count, list, quote } from '../wording';
import { bindColumns } from './bind-columns';
import { checkSeries, wideTable } from './wide-table';

/** For each kind that can be wide, the column that a heading fills, and the one that its cells do. */
const WIDE = {
  attributes: ['attribute', 'value'],
  index_levels: ['index', 'level'],
  interest_rates: ['series', 'rate'],
} as const satisfies Partial<Record<Kind, readonly [string, string]>>;

/** With `--kind attributes`: a row to each company or security, and a column for each attribute. */
export const wideAttributes: Layout = (table) => {
  const { headings, options, header, report } = table;
  if (options.kind !== 'attributes') return undefined;
  const match = matchOf('attributes', headings, { ...options, keysOnly: false });
  const found = new Map([...match.found].filter(([name]) => name !== 'value'));
  const keys = [...found.values()].flat();
  const series = headings.filter((heading) => heading.name !== '' && !keys.includes(heading));
  const isLong = !match.missing.includes('attribute');
  if (isLong || series.length === 0 || match.missing.includes('security') || keys.length === 0) return undefined;
  if (match.missing.includes('date')) {
    if (!table.below[0] || !found.has('company') === !found.has('security')) return undefined;
    const cause = 'The file does not say from when its attributes hold.';
    throw new FileFault({ line: header.line, cause, remedy: 'Add --set date=YYYY-MM-DD, or a column `date`.' });
  }
  checkSeries(table, { date: keys[0]!, series, words: [] });
  report.note({ line: header.line, cause: `Read as attributes: ${list(series.map(({ name }) => quote(name)))}.` });
  const columns = new TableColumns(table);
  const bound = bindColumns(columns, { ...match, found });
  bound.delete('value');
  // A figure is kept as it is written, as it is in a long file, unless --column says that it is a percentage.
  const plain = series.map((heading) => ({
    ...heading,
    ...(heading.renamed ? { name: heading.name.replace(/%$/, '') } : { percent: false }),
  }));
  return readSeries(columns, 'attributes', bound, plain);
};

/** With `--kind index_levels` or `--kind interest_rates`: a column of dates, and one for each index or series. */
export const wideSeries: Layout = (table) => {
  const { kind } = table.options;
  const wide = kind === 'index_levels' || kind === 'interest_rates' ? wideTable(table) : undefined;
  if (!wide || wide.words.length > 0) return undefined;
  checkSeries(table, wide);
  return readDatedSeries(table, kind as keyof typeof WIDE, wide.date, wide.series);
};

/** `--set` can name the one series of a file. */
export function readDatedSeries(
  table: Table,
  kind: keyof typeof WIDE,
  date: Heading,
  series: readonly Heading[],
): AsyncIterable<RecordBatch> {
  const [subject] = WIDE[kind];
  const name = table.options.set?.[subject];
  if (name !== undefined && series.length > 1) {
    const cause = `--set ${subject} names one ${subject}, but the file has ${series.length} columns of figures.`;
    throw new FileFault({ line: table.header.line, cause, remedy: 'Name each with --column FROM=TO instead.' });
  }
  const columns = new TableColumns(table);
  const named = series.map((heading) => ({ ...heading, name: name ?? heading.name.replace(/ ?%$/, '') }));
  return readSeries(columns, kind, new Map([['date', columns.add(kind, 'date', date)]]), named);
}

async function* readSeries(
  columns: TableColumns,
  kind: keyof typeof WIDE,
  keys: ReadonlyMap<string, ReadCell>,
  series: readonly Heading[],
): AsyncIterable<RecordBatch> {
  const { table, faults } = columns;
  const names = [...keys.keys(), ...WIDE[kind]];
  const readers = series.map((heading) => valueReader(columns, kind, heading));
  const check = rowCheck(kind, names, table.report);
  const batches = new Batches(table);
  const add = batches.of(kind, names);
  let empty = 0;
  yield* readTable(columns, batches, (row) => {
    const key = [...keys.values()].map((read) => read(row) ?? null);
    const records = readers.map((read, at) => [...key, series[at]!.name, read(row) ?? null]);
    for (const cells of records) {
      if (faults.length > 0) return;
      const fault = cells.at(-1) === null ? void empty++ : check?.(cells, row.line);
      if (fault) faults.push(fault);
      else if (cells.at(-1) !== null) add(cells, row.line);
    }
  });
  if (empty > 0) table.report.note({ cause: `Left out, as they have no value: ${count(empty, 'cell')}.` });
}

/** `NA` is empty in a column of numbers, although in one of texts it may be North America. */
function valueReader(columns: TableColumns, kind: keyof typeof WIDE, heading: Heading): ReadCell {
  const read = columns.add(kind, WIDE[kind][1], heading, { optional: true });
  const isEmpty = ({ fields }: Row): boolean => isNoValue(fields[heading.index] ?? '');
  const holdsNumbers = columns.table.below.some(({ fields }) => isNumberWithSomeMark(fields[heading.index] ?? ''));
  return (row) => (holdsNumbers && isEmpty(row) ? null : read(row));
}
