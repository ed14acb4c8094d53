import type { IsoDate } from '../../core/values/date';
import { Decimal, type DecimalText } from '../../core/values/decimal';
import { NOT_NEGATIVE } from '../cells/number-rules';
import { repeatedHeading } from '../header/headings';
import type { Row } from '../source/sheet';
import type { Batches } from '../table/batches';
import type { Table } from '../table/table';
import type { TableColumns } from '../table/table-columns';

/** yfinance writes a 1-for-3 consolidation as 0.333333, or with more threes. */
const LARGEST_OLD = 1000;
const RATIO_TOLERANCE = '0.000001';

/** Reads the `Dividends` and `Stock Splits` columns of a yfinance history, in which 0 means none. */
export function yfinanceEvents(
  columns: TableColumns,
  batches: Batches,
  datesAreMoved: boolean,
): ((row: Row, date: IsoDate, security: string) => void) | undefined {
  const { headings, header, report } = columns.table;
  const [dividends, splits] = ['dividends', 'stocksplits'].map((wanted) => {
    const [heading, second] = headings.filter(({ key }) => key === wanted);
    if (heading && second) throw repeatedHeading(heading, second, 'one column', header.line);
    return heading;
  });
  if (!dividends && !splits) return undefined;
  const settings = { optional: true, rule: NOT_NEGATIVE };
  const readAmount = dividends && columns.add('dividends', 'amount', dividends, settings);
  const readRatio = splits && columns.add('actions', 'new', splits, settings);
  const addDividend = batches.of('dividends', ['ex_date', 'security', 'amount']);
  const addAction = batches.of('actions', ['ex_date', 'security', 'type', 'new', 'old']);

  return (row, date, security) => {
    const amount = readAmount?.(row) ?? '0';
    const ratio = readRatio?.(row) ?? '0';
    const isSplit = ratio !== '0' && ratio !== '1';
    if (columns.faults.length > 0 || (amount === '0' && !isSplit)) return;
    if (datesAreMoved) {
      const cause = 'Dividends and splits are left out, since a bar does not give their ex-dates.';
      return report.warning({ line: row.line, cause, remedy: 'Import them from a daily file.' });
    }
    if (amount !== '0') addDividend([date, security, amount], row.line);
    if (isSplit) addAction([date, security, ratio[0] === '0' ? 'consolidation' : 'split', ...termsOf(ratio)], row.line);
  };
}

/** New and old shares: 3 and 2 for 1.5. */
function termsOf(ratio: DecimalText): DecimalText[] {
  const [shares, old] = new Decimal(ratio).toFraction(LARGEST_OLD) as [Decimal, Decimal];
  const isNear = !shares.isZero() && shares.div(old).minus(ratio).abs().lte(RATIO_TOLERANCE);
  return isNear ? [shares.toString(), old.toString()] : [ratio, '1'];
}

/** yfinance leaves out `Adj Close` when it has put the adjusted figure in `Close`. */
export function noteYahooAdjustments({ report }: Table, hasAdjustedClose: boolean): void {
  report.note({
    cause:
      "Yahoo's closes, volumes and dividends are adjusted for later splits, so those before a split are not as traded.",
    remedy: 'If the security has split since the first row, undo that adjustment before relying on them.',
  });
  if (hasAdjustedClose) return;
  report.warning({
    cause: 'The file has no "Adj Close" column, so yfinance has probably adjusted "Close" for dividends too.',
    remedy: 'Download it again with auto_adjust=False.',
  });
}
