import type { ReadCell } from '../cells/column';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { findHeading, type Heading } from '../header/headings';
import { synonymsOf } from '../header/synonyms';
import { checkSeries, wideTable } from '../layouts/wide-table';
import type { RecordBatch } from '../records';
import type { Row } from '../source/sheet';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count, quote } from '../wording';
import { type Pair, pairOf } from './per-dollar';
import { QuoteRecords } from './quote-records';

const PAIR = ['pair', 'currencypair', 'ccypair', 'fxpair'];
const RATE = ['rate', 'fxrate', 'exchangerate', 'mid', 'close', 'last', 'price'];

/** A column of rates, and the pair that a row's is for. */
export interface RateColumn {
  readonly rate: Heading;
  readonly pair: (row: Row) => Pair | undefined;
}

/** A row to each date and pair. */
export const ratesByPair: Layout = (table) => {
  const { kind = 'fx', set } = table.options;
  const first = (keys: readonly string[]): Heading | undefined =>
    keys.map((key) => findHeading(table, key)).find(Boolean);
  const [date, pair, rate] = [['date', ...synonymsOf('fx', 'date')], PAIR, RATE].map(first);
  if (kind !== 'fx' || !rate || !(pair ?? set?.pair) || !(date ?? set?.date)) return undefined;
  // PAIR and RATE could be two tickers of a wide table of prices.
  if (pair && isNumberWithSomeMark(table.below[0]?.fields[pair.index] ?? '')) return undefined;
  const columns = new TableColumns(table);
  const readDate = date ? columns.add('fx', 'date', date) : columns.constant('fx', 'date')!;
  if (pair) columns.types.set(pair.index, 'text');
  const readPair = (row: Row): Pair | undefined => {
    const text = pair ? (row.fields[pair.index] ?? '') : set!.pair!;
    const found = pairOf(text);
    if (found) return found;
    const remedy = 'Write the codes of two currencies, neither a minor unit, as in AUDUSD or USD/JPY.';
    return void columns.faults.push({ column: pair?.text, cause: `${quote(text.trim())} is not a pair.`, remedy });
  };
  return readQuotes(columns, readDate, [{ rate, pair: readPair }]);
};

/** A column of dates, and a column for each pair. */
export const widePairs: Layout = (table) => {
  const wide = (table.options.kind ?? 'fx') === 'fx' ? wideTable(table) : undefined;
  if (!wide?.series.every(({ name }) => pairOf(name))) return undefined;
  checkSeries(table, wide);
  return readPairColumns(table, wide.date, new Map(wide.series.map((heading) => [heading, pairOf(heading.name)!])));
};

export function readPairColumns(
  table: Table,
  date: Heading,
  pairs: ReadonlyMap<Heading, Pair>,
): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table);
  const series = [...pairs].map(([rate, pair]) => ({ rate, pair: () => pair }));
  return readQuotes(columns, columns.add('fx', 'date', date), series);
}

async function* readQuotes(
  columns: TableColumns,
  readDate: ReadCell,
  series: readonly RateColumn[],
): AsyncIterable<RecordBatch> {
  const { report } = columns.table;
  const readers = series.map(({ rate }) => columns.add('fx', 'per_usd', rate, { optional: true }));
  const batches = new Batches(columns.table);
  const quotes = new QuoteRecords(report, batches);
  let unquoted = 0;
  report.note({ cause: 'Each rate is read in the direction of its pair, and stored as units for one US dollar.' });

  yield* readTable(columns, batches, (row) => {
    const date = readDate(row);
    if (!date) return;
    for (const [at, column] of series.entries()) {
      const pair = column.pair(row);
      // The Federal Reserve writes ND for no data.
      const rate = row.fields[column.rate.index]?.trim() === 'ND' ? null : readers[at]!(row);
      if (rate === null) unquoted++;
      if (pair && rate) quotes.add({ ...pair, date, rate, line: row.line });
    }
  });
  quotes.finish();
  yield* batches.take();
  if (unquoted > 0) report.note({ cause: `Left out, as days with no rate: ${count(unquoted, 'cell')}.` });
}
