import { isDateInSomeOrder } from '../cells/parse-date';
import { FileFault } from '../file-report';
import { headingsOf } from '../header/headings';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { adjustedBy } from './vendors';
import { readWide, underFlag } from './wide-prices';

const YELLOW_KEY = / (Equity|Index|Curncy|Comdty|Corp|Govt|Pfd)$/i;

/** A BDH sheet. Its header names the fields, and a row above has each ticker over the first of its fields. */
export const bloomberg: Layout = (table) => {
  const { headings, header, above, below, options } = table;
  const closes = headings.filter(({ key }) => key === 'pxlast');
  const dates = headings.filter(({ key }) => key === 'dates' || key === 'date');
  if (closes.length === 0 || dates.length === 0 || (options.kind ?? 'prices') !== 'prices') return undefined;
  const row = above.findLast(({ fields }) => fields.some((field, at) => at > 0 && YELLOW_KEY.test(field.trim())));
  const isLong = below.some(({ fields }) => fields.some((field) => YELLOW_KEY.test(field.trim())));
  if (!row || isLong || !below.some(({ fields }) => isDateInSomeOrder(fields[dates[0]!.index] ?? ''))) return undefined;

  const tickers = headingsOf(row, options).filter(({ text }) => YELLOW_KEY.test(text));
  const ownerOf = (index: number): (typeof tickers)[number] | undefined =>
    tickers.findLast((ticker) => ticker.index <= index);
  const owners = closes.map(({ index }) => ownerOf(index));
  const isStray = headings.some(({ key, index }) => key.startsWith('px') && !ownerOf(index));
  if (dates.length > 1 || isStray || new Set(owners).size < owners.length) {
    throw new FileFault({
      line: header.line,
      cause: `This Bloomberg sheet has ${dates.length > 1 ? 'several columns of dates' : 'a field with no ticker of its own'}.`,
      remedy: 'Build it with one column of dates, and with each ticker above the first of its fields.',
    });
  }
  const series = closes.flatMap((close, at) => {
    const { name: security } = owners[at]!;
    const volume = headings.find(({ key, index }) => /^(px)?volume$/.test(key) && ownerOf(index) === owners[at]);
    return security ? { security, close: { ...close, text: `${close.text} of ${security}` }, volume } : [];
  });
  table.report.note({ line: header.line, cause: 'Reading PX_LAST and PX_VOLUME for each ticker, and no other field.' });
  const columns = new TableColumns(table);
  const adjusted = adjustedBy('By default, Bloomberg', 'splits and scrip issues');
  return readWide(columns, dates[0]!, underFlag(columns, series), { adjusted });
};
