import { FileFault } from '../file-report';
import { type Heading, headingsOf, isKnownName } from '../header/headings';
import { nearMiss } from '../header/near-miss';
import type { RecordBatch } from '../records';
import { isFilled } from '../source/sheet';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count } from '../wording';
import { barDates } from './bar-dates';
import { checkSeries, wideTable } from './wide-table';
import { noteYahooAdjustments } from './yfinance-events';

interface Series {
  readonly security: string;
  readonly close: Heading;
  readonly volume?: Heading;
}

/** A column of dates, and a column of closes for each security. */
export const widePrices: Layout = (table) => {
  const { kind = 'prices', security } = table.options;
  const wide = kind === 'prices' ? wideTable(table) : undefined;
  if (!wide || (security !== undefined && wide.series.length === 1)) return undefined;
  // LOW and OPEN are tickers as well as column names, but `Low` is not, and a table cannot be mostly such tickers.
  const names = [...wide.series, ...wide.words].filter(
    (heading) => isKnownName(heading.key) || nearMiss(heading, ['security', 'close']),
  );
  if (names.some(({ name }) => /[a-z]/.test(name)) || names.length * 2 > wide.series.length) return undefined;
  checkSeries(table, wide);
  const cause = `Read as a wide table: ${count(wide.series.length, 'column')} of closes, each headed by its security.`;
  table.report.note({ line: table.header.line, cause });
  const series = wide.series.map((close) => ({ security: close.name, close }));
  return read(new TableColumns(table), wide.date, series);
};

/** What `yfinance.download` saves: a row of fields and a row of tickers, in either order, and then `Date` alone. */
export const yfinanceDownload: Layout = (table) => {
  const { headings, below, options } = table;
  const [second, third] = below;
  if (!second || !third || !['price', 'ticker'].includes(headings[0]!.key)) return undefined;
  const lower = headingsOf(second, options);
  const [fields, tickers] = headings[0]!.key === 'price' ? [headings, lower] : [lower, headings];
  const date = headingsOf(third, options)[0]!;
  const isDownload = fields[0]!.key === 'price' && tickers[0]!.key === 'ticker' && date.key === 'date';
  if (!isDownload || third.fields.filter(isFilled).length > 1 || (options.kind ?? 'prices') !== 'prices')
    return undefined;

  const having = (key: string): [string, Heading][] =>
    fields.filter((field) => field.key === key).map((field) => [tickers[field.index]?.name ?? '', field]);
  const volumes = new Map(having('volume'));
  const closes = having('close').filter(([ticker]) => ticker !== '');
  if (closes.length === 0) return undefined;
  if (options.security !== undefined && closes.length > 1) {
    const cause = `--security names one security, but the file has ${closes.length}.`;
    throw new FileFault({ cause, remedy: 'Give each ticker its id with --column TICKER=ID.' });
  }
  table.report.note({
    cause: 'Reading "Close" and "Volume" for each ticker, never the adjusted close or other columns.',
  });
  noteYahooAdjustments(table, having('adjclose').length > 0);
  const series = closes.map(([ticker, close]) => ({
    security: options.security ?? ticker,
    close: { ...close, text: `${close.text} of ${ticker}` },
    volume: volumes.get(ticker),
  }));
  return read(new TableColumns(table, third.line), date, series, having('high').length > 0);
};

async function* read(
  columns: TableColumns,
  date: Heading,
  series: readonly Series[],
  hasRange = false,
): AsyncIterable<RecordBatch> {
  const { table } = columns;
  const readDate = columns.add('prices', 'date', date);
  const moveDate = await barDates(columns, readDate, hasRange);
  const hasVolume = !moveDate && series.some(({ volume }) => volume);
  const readers = series.map(({ security, close, volume }) => ({
    security,
    readClose: columns.add('prices', 'close', close, { optional: true }),
    readVolume: hasVolume && volume ? columns.add('prices', 'volume', volume) : undefined,
  }));
  const batches = new Batches(table);
  const add = batches.of('prices', ['date', 'security', 'close', ...(hasVolume ? ['volume'] : [])]);

  let unpriced = 0;
  yield* readTable(columns, batches, (row) => {
    const written = readDate(row);
    if (!written) return;
    const day = moveDate?.(written) ?? written;
    for (const { security, readClose, readVolume } of readers) {
      const close = readClose(row);
      const volume = readVolume ? readVolume(row) : null;
      if (close === null) unpriced++;
      if (close && volume !== undefined)
        add(hasVolume ? [day, security, close, volume] : [day, security, close], row.line);
    }
  });
  if (unpriced > 0)
    table.report.note({ cause: `Left out, as days with no price: ${count(unpriced, 'cell')} with no close.` });
}
