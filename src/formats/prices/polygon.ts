import { remembering } from '../cells/column';
import { localTime } from '../cells/timestamps';
import { findHeading } from '../header/headings';
import { statedCurrency } from '../table/stated-currency';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { quote } from '../wording';
import { readBars } from './read-bars';

const NANOSECONDS = /^(\d{12,13})\d{6}$/;

/** Polygon's flat files of day aggregates, as traded. A day is given as its start in New York, in nanoseconds since 1970. */
export const polygon: Layout = (table) => {
  const [start, ticker, close, volume] = ['windowstart', 'ticker', 'close', 'volume'].map((key) =>
    findHeading(table, key),
  );
  if (!start || !ticker || !close || findHeading(table, 'date') || (table.options.kind ?? 'prices') !== 'prices')
    return undefined;
  const columns = new TableColumns(table);
  columns.types.set(start.index, 'date');
  const date = remembering(start.index, (text) => {
    const milliseconds = NANOSECONDS.exec(text.trim())?.[1];
    const local = milliseconds ? localTime(Number(milliseconds), 'America/New_York') : undefined;
    if (local?.time === '00:00') return local.date;
    const [cause, remedy] = local
      ? [`is ${local.time} in New York, so the row is not a day's.`, 'Use the day aggregates.']
      : ['is not a time in nanoseconds.', 'Use the file as it was downloaded: a spreadsheet rounds such numbers.'];
    return void columns.faults.push({ column: start.text, cause: `${quote(text.trim())} ${cause}`, remedy });
  });
  const series = {
    security: columns.add('prices', 'security', ticker),
    close: columns.add('prices', 'close', close, { optional: true }),
    volume: volume && columns.add('prices', 'volume', volume),
    currency: statedCurrency(columns, [close]),
  };
  return readBars(columns, { date, series: [series], unit: 'row' });
};
