import { findHeading, isKnownName } from '../header/headings';
import { matchOf } from '../header/match-kind';
import { bindColumns, reportIgnored } from '../layouts/bind-columns';
import type { Layout } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { eventColumns, readBars } from './read-bars';
import { undoSplits } from './undo-splits';

const EVENTS = ['dividends', 'stocksplits'];

/** Yahoo's dividends and splits with no closes beside them, as yfinance's `actions` and `splits` are saved. */
export const yahooEvents: Layout = (table) => {
  const { headings, header, options, report } = table;
  const match = matchOf('prices', headings, { ...options, keysOnly: false });
  if (match.missing.join() !== 'close' || !['dividends', 'actions'].includes(options.kind ?? 'dividends'))
    return undefined;
  const split = findHeading(table, 'stocksplits');
  if (!split) {
    if (headings.map(({ text }) => text).join() !== 'Date,Dividends') return undefined;
    const cause = 'If this file is from Yahoo, its dividends are adjusted for later splits, which it does not list.';
    report.warning({ line: header.line, cause, remedy: 'If there were any, use a file that has "Stock Splits" too.' });
    return undefined;
  }
  const used = [...match.found.values()].flat();
  // Any other column of ours makes it a file of another kind.
  if (headings.some((some) => isKnownName(some.key) && !used.includes(some) && !EVENTS.includes(some.key)))
    return undefined;
  const columns = new TableColumns(table);
  const bound = bindColumns(columns, match);
  const events = eventColumns(columns, findHeading(table, 'dividends'), split);
  reportIgnored(columns, match);
  return readBars(columns, {
    basis: 'new',
    restate: undoSplits,
    date: bound.get('date')!,
    dateHeading: match.found.get('date')?.[0],
    series: [{ security: bound.get('security')!, close: () => null, currency: () => undefined, ...events }],
  });
};
