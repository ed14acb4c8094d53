import { groupBy } from '../../core/values/order';
import { knownCurrency } from '../cells/codes';
import { currencyOfMark } from '../cells/currency-signs';
import { isDateInSomeOrder, parseDate } from '../cells/parse-date';
import { FileFault, type FileReport } from '../file-report';
import { type Heading, headingsOf, keyOf } from '../header/headings';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count, list, quote } from '../wording';
import type { Bar } from './bar';
import { adjustedBy } from './vendors';
import { readWide, underFlag } from './wide-prices';

/** As in `U:AAA(UP)`. `#S` and `#T` ask for less padding, and `~U$` for another currency. */
const CODE = /^(?<code>.+?)(?:\((?<datatype>\w+)(?<unpadded>#[ST])?\))?(?:~\S+)?$/;
const DELISTED = /DELIST[\W_]*(\d\d)[\W_](\d\d)[\W_](\d\d)/i;
/** Where Datastream's marks differ from the usual ones. It heads prices in pence with a pound sign. */
const CURRENCIES: Readonly<Record<string, string>> = { '£': 'GBX', E: 'EUR', Y: 'JPY', K$: 'HKD', SF: 'CHF' };

/** A time series request: rows headed `Name`, `Code` and perhaps `CURRENCY`, and under them the dates. */
export const datastream: Layout = (table) => {
  const { headings, header, below, options, report } = table;
  if (!['name', 'code'].includes(headings[0]!.key) || (options.kind ?? 'prices') !== 'prices') return undefined;
  const rows = [header, ...below.slice(0, 3)];
  const top = rows.slice(
    0,
    Math.max(
      0,
      rows.findIndex(({ fields }) => isDateInSomeOrder(fields[0]!)),
    ),
  );
  const labels = top.map(({ fields }) => keyOf(fields[0]!));
  const [names, codes, currencies] = ['name', 'code', 'currency'].map((label) => top[labels.indexOf(label)]);
  if (!codes || labels.some((label) => !['name', 'code', 'currency'].includes(label))) return undefined;
  if (!names && !codes.fields.some((field) => /\(U?P\b/.test(field))) return undefined;

  const asked = headingsOf(codes, { ...options, columns: undefined })
    .slice(1)
    .filter(({ text }) => text !== '');
  const all = asked.map((heading) => {
    const { code = '', datatype = 'P', unpadded } = CODE.exec(heading.text)!.groups!;
    const mark = currencies?.fields[heading.index]?.trim() ?? '';
    const currency = CURRENCIES[mark] ?? (mark.endsWith('$') ? currencyOfMark(mark) : knownCurrency(mark));
    const close: Heading = { ...heading, currency };
    const security = options.columns?.[heading.text] ?? options.columns?.[code] ?? code;
    const delisted = parseDate(
      DELISTED.exec(names?.fields[heading.index] ?? '')
        ?.slice(1)
        .join('/') ?? '',
      'day-first',
    );
    return { security, close, datatype: datatype.toUpperCase(), isPadded: unpadded !== '#S', delisted };
  });
  const datatype = all.some((some) => some.datatype === 'UP') ? 'UP' : 'P';
  const series = all.filter((some) => some.datatype === datatype && some.security !== '');
  const ignored = all.filter((some) => some.datatype !== datatype).map(({ close }) => quote(close.text));
  if (series.length === 0) {
    const cause = `This Datastream request has no prices, only ${list(ignored)}.`;
    throw new FileFault({ line: codes.line, cause, remedy: 'Request the datatype UP, which is the price as traded.' });
  }
  if (ignored.length > 0)
    report.warning({ line: codes.line, cause: `Ignored, as not (${datatype}): ${list(ignored)}.` });
  const failed = names?.fields.filter((field) => field.trim() === '#ERROR').length ?? 0;
  if (failed > 0)
    report.warning({ line: header.line, cause: `Ignored, as failed requests: ${count(failed, 'column')}.` });

  const columns = new TableColumns(table, top.at(-1)!.line);
  return readWide(columns, { ...headings[0]!, text: 'date' }, underFlag(columns, series), {
    adjusted:
      datatype === 'P' ? adjustedBy("Datastream's datatype P", 'capital events', 'Request UP instead.') : undefined,
    // The histories come in the order of their columns.
    restate: (histories) => dropPadding(histories, series, report),
  });
};

/** A dead stock repeats its last price for ever. On a holiday, every stock of the market repeats its own. */
function dropPadding(
  histories: readonly (readonly Bar[])[],
  series: readonly { isPadded: boolean; delisted?: string }[],
  report: FileReport,
): void {
  const days = histories.flatMap((bars, column) => {
    const { isPadded, delisted } = series[column]!;
    return bars.flatMap((bar, at) => {
      const isDead = delisted !== undefined && bar.date > delisted;
      return bar.close ? { bar, isDead, repeats: isDead || (isPadded && bar.close === bars[at - 1]?.close) } : [];
    });
  });
  const markets = [...groupBy(days, ({ bar }) => `${bar.date} ${bar.currency}`).values()];
  const padding = markets.flatMap((day) =>
    day.every(({ repeats }) => repeats) ? day : day.filter(({ isDead }) => isDead),
  );
  for (const { bar } of padding) bar.close = null;
  if (padding.length === 0) return;
  report.note({
    cause: `Taken as padding, after a delisting or on a day when no price in its currency moved: ${count(padding.length, 'close')}.`,
  });
}
