import { isCurrencyMark } from '../cells/currency-signs';
import { isNoValue } from '../cells/missing';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { findHeading, type Heading, keyOf, repeatedHeading } from '../header/headings';
import { type KindMatch, matchKind } from '../header/match-kind';
import { ADJUSTED_CLOSE, synonymsOf } from '../header/synonyms';
import { bindColumns, holdsOtherThan, reportIgnored } from '../layouts/bind-columns';
import { endOfHeader } from '../layouts/euronext';
import type { RecordBatch } from '../records';
import { currencyColumn, statedCurrency } from '../table/stated-currency';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { type EventName, warnOfNoEvents } from './guessed-events';
import { eventColumns, RATIO, readBars } from './read-bars';
import { UNADJUSTED_CLOSE, type Vendor, VENDORS } from './vendors';

/** The usual headings of each event, and the figures that mean that there is none. */
const EVENTS = {
  dividend: { usual: ['dividends', 'dividend', 'dividendamount', 'cashdividend', 'div'], none: /^0([.,]0*)?$/ },
  split: { usual: ['split', 'splits', 'stocksplit', 'splitratio', 'splitfactor'], none: /^[01]([.,]0*)?$/ },
};

/** Prices with a row to each security and day: our own, and most vendors'. */
export const longPrices: Layout = (table) => {
  const { headings, options, header } = table;
  const vendor = VENDORS.find(({ knownBy }) => knownBy(table));
  const wantsEvents = vendor?.dividend && (options.kind === 'dividends' || options.kind === 'actions');
  const match = matchKind(headings, wantsEvents ? { ...options, kind: 'prices' } : options, header.line);
  if (match?.kind !== 'prices' || !match.found.has('close')) return undefined;
  const hasRange = Boolean(findHeading(table, 'high', 'highprice') && findHeading(table, 'low', 'lowprice'));
  const isVendors = Boolean(
    hasRange || vendor || findHeading(table, ...ADJUSTED_CLOSE) || !match.found.has('security'),
  );
  // Our own file of keys to withdraw may have anything for a close.
  if (options.keysOnly && !isVendors && !findHeading(table, ...EVENTS.dividend.usual, ...EVENTS.split.usual))
    return undefined;
  return read(table, match, vendor, isVendors && !vendor?.isSnapshot ? { hasRange } : undefined);
};

function read(
  table: Table,
  found: KindMatch,
  vendor: Vendor | undefined,
  bars: { hasRange: boolean } | undefined,
): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table, endOfHeader(table));
  const { match, adjusted } = preferUnadjusted(table, found);
  const bound = bindColumns(columns, match, 'close');
  const dividend = eventColumn(
    table,
    'dividend',
    vendor?.dividend ?? (match.found.has('security') ? undefined : 'dividends'),
  );
  const split = eventColumn(table, 'split', vendor?.split);
  const series = {
    security: bound.get('security')!,
    close: bound.get('close')!,
    volume: bound.get('volume'),
    currency: statedCurrency(columns, match.found.get('close')!, currencyOf(columns)),
    adjusted: adjusted && columns.add('prices', 'close', adjusted, { optional: true }),
    ...eventColumns(columns, dividend.heading, split.heading),
  };
  reportIgnored(columns, match);
  const dateHeading = match.found.get('date')?.[0];
  return readBars(columns, {
    ...vendor,
    date: bound.get('date')!,
    dateHeading,
    series: [series],
    unit: 'row',
    bars,
    guessed: { dividend: dividend.guessed, split: split.guessed },
  });
}

/** Beside an unadjusted close, the one called `Close` is adjusted. */
function preferUnadjusted({ headings }: Table, match: KindMatch): { match: KindMatch; adjusted?: Heading } {
  const close = match.found.get('close')![0]!;
  const unadjusted = headings.find(({ text, name }) => name !== '' && UNADJUSTED_CLOSE.includes(keyOf(text)));
  if (!unadjusted || (close.renamed && close !== unadjusted)) return { match };
  const adjusted = headings.find(({ text }) => keyOf(text) === 'close');
  return adjusted
    ? { match: { ...match, found: new Map(match.found).set('close', [unadjusted]) }, adjusted }
    : { match };
}

function currencyOf(columns: TableColumns): ReturnType<typeof currencyColumn> | undefined {
  const { table } = columns;
  const keys = ['currency', 'closecurrency', 'pricecurrency', ...synonymsOf('prices', 'currency')];
  const heading = keys.map((key) => findHeading(table, key)).find(Boolean);
  if (heading && !holdsOtherThan(table, heading, 'currency', isCurrencyMark)) return currencyColumn(columns, heading);
  return columns.constant('securities', 'currency');
}

/**
 * The vendor's column, or else a guess: one with a usual name. That must have no event on most days, since a list of
 * shares may give each one's yearly dividend under the same heading.
 */
function eventColumn(table: Table, event: EventName, key?: string): { heading?: Heading; guessed?: Heading } {
  const { headings, header, below } = table;
  const { usual, none } = EVENTS[event];
  const [own, second] = headings.filter((heading) => heading.key === key);
  if (own && second) throw repeatedHeading(own, second, 'one column', header.line);
  const heading = own ?? headings.find((some) => usual.includes(some.stem ?? some.key) && !some.percent);
  if (!heading || own || heading.renamed) return { heading };
  const cells = below.map(({ fields }) => fields[heading.index]?.trim() ?? '');
  const events = cells.filter((cell) => !isNoValue(cell) && !none.test(cell));
  const areFigures = events.every((cell) => isNumberWithSomeMark(cell) || RATIO.test(cell));
  if (areFigures && events.length * 2 <= cells.length) return { heading, guessed: heading };
  warnOfNoEvents(table, heading, event, areFigures ? 'has a figure on most rows' : 'holds words');
  return {};
}
