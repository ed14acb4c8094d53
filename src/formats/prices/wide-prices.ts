import { findHeading, type Heading, headingsOf, isReservedName } from '../header/headings';
import { FileFault } from '../file-report';
import { nearMiss } from '../header/near-miss';
import { checkSeries, wideTable } from '../layouts/wide-table';
import type { RecordBatch } from '../records';
import { isFilled } from '../source/sheet';
import { statedCurrency } from '../table/stated-currency';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count } from '../wording';
import type { Conventions } from './bar';
import { eventColumns, readBars } from './read-bars';
import { yahoo } from './vendors';

/** One security's columns in a wide table. */
export interface WideSeries {
  readonly security: string;
  readonly close: Heading;
  readonly volume?: Heading;
  readonly dividend?: Heading;
  readonly split?: Heading;
}

/** A column of dates, and a column of closes for each security. */
export const widePrices: Layout = (table) => {
  const { kind = 'prices', security } = table.options;
  const wide = kind === 'prices' ? wideTable(table) : undefined;
  if (!wide || (security !== undefined && wide.series.length === 1)) return undefined;
  // LOW and OPEN are tickers as well as column names, but `Low` is not, and a table cannot be mostly such tickers.
  const names = [...wide.series, ...wide.words].filter(
    (heading) => isReservedName(heading.stem ?? heading.key) || nearMiss(heading, ['security', 'close']),
  );
  if (names.some(({ name }) => /[a-z]/.test(name)) || names.length * 2 > wide.series.length) return undefined;
  checkSeries(table, wide);
  const cause = `Read as a wide table: ${count(wide.series.length, 'column')} of closes, each headed by its security.`;
  table.report.note({ line: table.header.line, cause });
  const series = wide.series.map((close) => ({ security: close.name, close }));
  return readWide(new TableColumns(table), wide.date, series);
};

/** What `yfinance.download` saves: a row of fields and a row of tickers, in either order, and then `Date` alone. */
export const yfinanceDownload: Layout = (table) => {
  const { headings, below, options } = table;
  const [second, third] = below;
  if (!second || !third || !['price', 'ticker', ''].includes(headings[0]!.key)) return undefined;
  if (!['prices', 'dividends', 'actions'].includes(options.kind ?? 'prices')) return undefined;
  const date = headingsOf(third, options)[0]!;
  if (date.key !== 'date' || third.fields.filter(isFilled).length > 1) return undefined;
  const lower = headingsOf(second, options);
  const isFieldsFirst = headings[0]!.key === 'price' || (headings[0]!.key === '' && findHeading(table, 'close'));
  const [fields, tickers] = isFieldsFirst ? [headings, lower] : [lower, headings];

  const having = (key: string): [string, Heading][] =>
    fields
      .filter((field) => field.key === key && tickers[field.index]?.name)
      .map((field) => {
        const ticker = tickers[field.index]!.name;
        return [ticker, { ...field, text: `${field.text} of ${ticker}` }];
      });
  const closes = having('close');
  if (closes.length === 0) return undefined;
  const [volumes, dividends, splits] = ['volume', 'dividends', 'stocksplits'].map((key) => new Map(having(key)));
  const cause = "Reading each ticker's close and volume, with any dividends and splits, and never the adjusted close.";
  table.report.note({ cause });
  const series = closes.map(([security, close]) => ({
    security,
    close,
    volume: volumes!.get(security),
    dividend: dividends!.get(security),
    split: splits!.get(security),
  }));
  const conventions = yahoo({
    hasSplits: series.every(({ split }) => split),
    hasAdjustedClose: having('adjclose').length > 0,
  });
  const columns = new TableColumns(table, third.line);
  return readWide(columns, date, underFlag(columns, series), conventions, having('high').length > 0);
};

/** Lets `--security` name the one security of a file that gives it a vendor's code. */
export function underFlag({ table }: TableColumns, series: readonly WideSeries[]): readonly WideSeries[] {
  const { security } = table.options;
  if (security === undefined) return series;
  if (series.length === 1) return [{ ...series[0]!, security }];
  const cause = `--security names one security, but the file has ${series.length}.`;
  throw new FileFault({ cause, remedy: 'Give each ticker its id with --column TICKER=ID.' });
}

export function readWide(
  columns: TableColumns,
  date: Heading,
  all: readonly WideSeries[],
  conventions: Conventions = {},
  hasRange = false,
): AsyncIterable<RecordBatch> {
  const readDate = columns.add('prices', 'date', date);
  const readSet = columns.constant('securities', 'currency');
  const series = all.map(({ security, close, volume, dividend, split }) => ({
    security: () => security,
    close: columns.add('prices', 'close', close, { optional: true }),
    currency: statedCurrency(columns, [close], readSet),
    volume: volume && columns.add('prices', 'volume', volume),
    ...eventColumns(columns, dividend, split),
  }));
  return readBars(columns, {
    ...conventions,
    date: readDate,
    dateHeading: date,
    series,
    unit: 'cell',
    bars: { hasRange },
  });
}
