import type { IsoDate } from '../../core/values/date';
import { Decimal } from '../../core/values/decimal';
import { compareText, groupBy } from '../../core/values/order';
import { NOT_NEGATIVE } from '../cells/number-rules';
import type { Heading } from '../header/headings';
import type { RecordBatch } from '../records';
import type { Row } from '../source/sheet';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import { statedCurrency } from '../table/stated-currency';
import type { TableColumns } from '../table/table-columns';
import { watchStamps } from '../table/watch-stamps';
import { type Bar, termsOf, unadjusted, unadjustedVolume } from './bar';
import { barDates } from './bar-dates';
import { BarRecords } from './bar-records';
import type { PriceTable, Series } from './price-table';

const HELD_BARS_A_BATCH = 20_000;

/** The readers of a series' events. */
export function eventColumns(
  columns: TableColumns,
  dividend: Heading | undefined,
  split: Heading | undefined,
): Pick<Series, 'dividend' | 'dividendCurrency' | 'split'> {
  const settings = { optional: true, rule: NOT_NEGATIVE };
  const readAmount = dividend && columns.add('dividends', 'amount', dividend, settings);
  const readRatio = split && columns.add('actions', 'new', split, settings);
  return {
    dividend: readAmount,
    dividendCurrency: dividend && statedCurrency(columns, [dividend]),
    split:
      readRatio &&
      ((row) => {
        const [, shares, old] = RATIO.exec(row.fields[split!.index] ?? '') ?? [];
        return termsOf(old ? new Decimal(shares!).div(old).toString() : (readRatio(row) ?? '0'));
      }),
  };
}

/** As in `3:2`, `3/2` and `3 for 2`. */
export const RATIO = /^ *([1-9]\d*(?:\.\d+)?) ?(?:[:/]|[- ]for[- ]) ?([1-9]\d*(?:\.\d+)?) *$/;

/** Reads the prices of every layout, with the dividends and splits beside them. */
export async function* readBars(columns: TableColumns, prices: PriceTable): AsyncIterable<RecordBatch> {
  const { table, faults } = columns;
  const { series, restate, isSnapshot } = prices;
  columns.usualOrder = prices.usualOrder;
  const moveDate = prices.bars && (await barDates(columns, prices.date, prices.bars.hasRange));
  const watch = watchStamps(table, prices.dateHeading);
  const batches = new Batches(table);
  const records = new BarRecords(table, batches, prices, moveDate);
  const held: Bar[] = [];

  const readBar = (row: Row, date: IsoDate | null | undefined, some: Series): void => {
    const security = some.security(row);
    const close = some.close(row);
    const volume = moveDate ? null : (some.volume?.(row) ?? null);
    const bar: Bar = {
      date: date!,
      security: security!,
      line: row.line,
      close: close!,
      volume,
      currency: some.currency(row),
    };
    if (some.dividend ?? some.split ?? some.adjusted) readMore(row, some, bar);
    if (faults.length > 0) return;
    if (close ?? bar.dividend ?? bar.split) watch?.(row, bar.date, bar.security);
    if (restate) held.push(bar);
    else records.add(bar);
  };
  yield* readTable(columns, batches, (row) => {
    const isUntraded = isSnapshot && series[0]!.close(row) === null;
    if (faults.length > 0) return;
    const date = isUntraded ? null : prices.date(row);
    if (date !== undefined || prices.unit !== 'cell') for (const some of series) readBar(row, date, some);
  });

  if (restate) {
    const histories = [...groupBy(held, ({ security }) => security).values()];
    for (const bars of histories) bars.sort((a, b) => compareText(a.date, b.date));
    restate(histories, table.report);
    for (const [index, bar] of held.entries()) {
      records.add(bar);
      if ((index + 1) % HELD_BARS_A_BATCH === 0) yield* batches.take();
    }
  }
  records.finish();
  yield* batches.take();
}

function readMore(row: Row, some: Series, bar: Bar): void {
  const dividend = some.dividend?.(row);
  if (dividend && dividend !== '0') Object.assign(bar, { dividend, dividendCurrency: some.dividendCurrency?.(row) });
  bar.split = some.split?.(row);
  bar.adjusted = some.adjusted?.(row) ?? undefined;
  if (!bar.close || !bar.adjusted) return;
  bar.volume &&= unadjustedVolume(bar.volume, [bar.close, bar.adjusted]);
  bar.dividend &&= unadjusted(bar.dividend, [bar.close, bar.adjusted]);
}
