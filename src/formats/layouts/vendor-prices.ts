import type { ReadCell } from '../cells/column';
import type { Heading } from '../header/headings';
import { type KindMatch, matchKind } from '../header/match-kind';
import { ADJUSTED_CLOSE } from '../header/synonyms';
import type { RecordBatch } from '../records';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count } from '../wording';
import { barDates } from './bar-dates';
import { bindColumns, reportIgnored } from './bind-columns';
import { endOfHeader, isEuronext } from './euronext';
import { noteYahooAdjustments, yfinanceEvents } from './yfinance-events';

/** Price files as Yahoo, yfinance, Nasdaq, Investing.com, Euronext and their like give them. */
export const vendorPrices: Layout = (table) => {
  const { headings, options, header } = table;
  const hasEvents = find(table, 'dividends', 'stocksplits') && find(table, 'close');
  const wantsEvents = hasEvents && (options.kind === 'dividends' || options.kind === 'actions');
  const match = matchKind(headings, wantsEvents ? { ...options, kind: 'prices' } : options, header.line);
  if (match?.kind !== 'prices' || !match.found.has('close')) return undefined;
  const isVendors = hasRange(table) || find(table, 'closelast', ...ADJUSTED_CLOSE) || !match.found.has('security');
  return isVendors ? read(table, match) : undefined;
};

function find({ headings }: Table, ...keys: string[]): Heading | undefined {
  return headings.find(({ key }) => keys.includes(key));
}

function hasRange(table: Table): boolean {
  return Boolean(find(table, 'high', 'highprice') && find(table, 'low', 'lowprice'));
}

async function* read(table: Table, match: KindMatch): AsyncIterable<RecordBatch> {
  const euronext = isEuronext(table);
  const columns = new TableColumns(table, endOfHeader(table));
  if (euronext) columns.usualOrder = 'day-first';
  if (find(table, 'closelast')) columns.usualOrder = 'month-first';

  const bound = bindColumns(columns, match, 'close');
  const [readDate, readSecurity, readClose] = ['date', 'security', 'close'].map((name) => bound.get(name)) as [
    ReadCell,
    ReadCell,
    ReadCell,
  ];
  // Euronext's list is one day's prices, with older dates only for lines that did not trade.
  const moveDate = euronext ? undefined : await barDates(columns, readDate, hasRange(table));
  const readVolume = moveDate ? undefined : bound.get('volume');
  const batches = new Batches(table);
  const addPrice = batches.of('prices', ['date', 'security', 'close', ...(readVolume ? ['volume'] : [])]);
  const isYfinance = find(table, 'stocksplits') ?? !match.found.has('security');
  const readEvents = isYfinance ? yfinanceEvents(columns, batches, moveDate !== undefined) : undefined;
  reportIgnored(columns, match);
  const adjusted = find(table, ...ADJUSTED_CLOSE);
  if (find(table, 'stocksplits') || adjusted?.key === 'adjclose') noteYahooAdjustments(table, adjusted !== undefined);

  let unpriced = 0;
  yield* readTable(columns, batches, (row) => {
    const close = readClose(row);
    // A line that has never traded has no date either.
    const isUntraded = euronext && close === null && readSecurity(row);
    const date = isUntraded ? null : readDate(row);
    const security = isUntraded || readSecurity(row);
    const volume = readVolume?.(row) ?? null;
    if (date && security) readEvents?.(row, date, security);
    if (columns.faults.length > 0) return;
    if (!close) unpriced++;
    else if (readVolume) addPrice([date!, security!, close, volume], row.line);
    else addPrice([moveDate?.(date!) ?? date!, security!, close], row.line);
  });
  if (unpriced > 0)
    table.report.note({ cause: `Left out, as days with no price: ${count(unpriced, 'row')} with no close.` });
}
