import { basename } from 'node:path';
import { findHeading, keyOf } from '../header/headings';
import { isEuronext } from '../layouts/euronext';
import type { Table } from '../table/table';
import type { Conventions } from './bar';
import { norgateEvents } from './norgate-events';
import { undoSplits } from './undo-splits';

/** A source of files with a row to each security and day. Columns are named by their headings' keys. */
export interface Vendor extends Conventions {
  readonly knownBy: (table: Table) => boolean;
  /** The cash paid on each share. */
  readonly dividend?: string;
  /** New shares for one old. */
  readonly split?: string;
  /** The rows are one day's list, with older dates, or none, only for lines that did not trade. */
  readonly isSnapshot?: boolean;
}

const USE_TRADED = 'Import closes as traded, or accept this warning if the security had no such event in the period.';

export const adjustedBy = (source: string, events: string, remedy = USE_TRADED): string =>
  `${source} adjusts earlier closes for ${events}, and the file cannot undo that, so such an event would count twice. ${remedy}`;

const DOWNLOAD_AGAIN = `Download it with yfinance, with actions=True and auto_adjust=False, or accept this warning if the security had no such event since.`;

/** yfinance leaves out `Adj Close` when it has put the adjusted figure in `Close`. */
export function yahoo({ hasSplits, hasAdjustedClose }: { hasSplits: boolean; hasAdjustedClose: boolean }): Conventions {
  const events = hasAdjustedClose ? 'splits and scrip issues' : hasSplits ? 'dividends' : 'splits and dividends';
  const source = hasAdjustedClose ? 'Yahoo' : 'With no "Adj Close" column, yfinance';
  return {
    basis: 'new',
    restate: hasSplits ? undoSplits : undefined,
    adjusted: hasSplits && hasAdjustedClose ? undefined : adjustedBy(source, events, DOWNLOAD_AGAIN),
  };
}

const having =
  (...keys: string[]) =>
  ({ headings }: Table): boolean =>
    keys.every((key) => headings.some((heading) => heading.key === key || keyOf(heading.text) === key));

/** Others have an adjusted close too, beside one that is as traded. They spell it otherwise, or adjust more columns. */
function isYahoo(table: Table): boolean {
  const text = findHeading(table, 'adjclose', 'adjusted')?.text ?? '';
  if (findHeading(table, 'adjopen', 'adjvolume', ...UNADJUSTED_CLOSE)) return false;
  // The lower-case names are those of the R and Python packages that download from Yahoo.
  return (
    /^adj close/i.test(text) ||
    (/^([Aa]dj[._][Cc]lose|ADJ[._]CLOSE|adjclose$|adjusted$)/.test(text) && having('open', 'high', 'low')(table))
  );
}

const isYahooQuery = (table: Table): boolean => isYahoo(table) && having('splits')(table);

const isNorgate = (table: Table): boolean =>
  table.headings.some(({ text }) => /^unadjusted close$/i.test(text)) &&
  ['dividend', 'turnover'].some((key) => having('close', key)(table));

const isStooq = (table: Table): boolean =>
  having('per', 'openint')(table) ||
  (/_[a-z]{2}_[dwmq]( ?\(\d+\))?\.\w/i.test(basename(table.path)) && having('open', 'high', 'low')(table));

export const UNADJUSTED_CLOSE = ['unadjustedclose', 'unadjclose', 'closeunadj', 'closeunadjusted', 'rawclose'];

const YFINANCE = { dividend: 'dividends', split: 'stocksplits' };
const YAHOOQUERY = { dividend: 'dividends', split: 'splits' };
const TIINGO = { dividend: 'divcash', split: 'splitfactor' };
const ALPHA_VANTAGE = { dividend: 'dividendamount', split: 'splitcoefficient' };
const QUANDL_WIKI = { dividend: 'exdividend', split: 'splitratio' };
const NORGATE = { dividend: 'dividend', basis: 'old', restate: norgateEvents } as const;

/** The first that knows a file gives its meaning. Closes are as traded unless the entry says otherwise. */
export const VENDORS: readonly Vendor[] = [
  { knownBy: having('divcash'), ...TIINGO },
  { knownBy: having('splitcoefficient'), ...ALPHA_VANTAGE },
  { knownBy: having('exdividend', 'splitratio'), ...QUANDL_WIKI },
  { knownBy: isNorgate, ...NORGATE },
  { knownBy: having('stocksplits', 'adjclose'), ...YFINANCE, ...yahoo({ hasSplits: true, hasAdjustedClose: true }) },
  { knownBy: having('stocksplits'), ...YFINANCE, ...yahoo({ hasSplits: true, hasAdjustedClose: false }) },
  { knownBy: isYahooQuery, ...YAHOOQUERY, ...yahoo({ hasSplits: true, hasAdjustedClose: true }) },
  { knownBy: isYahoo, ...yahoo({ hasSplits: false, hasAdjustedClose: true }) },
  { knownBy: isStooq, adjusted: adjustedBy('Stooq', 'splits and dividends') },
  { knownBy: having('closelast'), usualOrder: 'month-first' },
  { knownBy: isEuronext, usualOrder: 'day-first', isSnapshot: true },
];
