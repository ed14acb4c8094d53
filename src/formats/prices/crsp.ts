import { dayNumber, type IsoDate } from '../../core/values/date';
import { Decimal, type DecimalText } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import type { ReadCell } from '../cells/column';
import type { NumberRule } from '../cells/number-rules';
import { findHeading } from '../header/headings';
import type { RecordBatch } from '../records';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { barDates } from './bar-dates';
import { CrspEvents } from './crsp-events';

const SIGNED: NumberRule = { allows: () => true, breach: '', remedy: 'Write a number, as in 1234.5.' };
const KINDS_GIVEN = ['prices', 'shares', 'dividends', 'actions'];
/** Rows this many days apart are neighbours, with a long weekend between them. */
const LONGEST_GAP = 4;

/** Neighbouring days with one share count. */
interface Run {
  readonly shares: DecimalText;
  readonly line: number;
  first: IsoDate;
  last: IsoDate;
}

/** CRSP's daily stock file. A day's row is repeated for each of its distributions. */
export const crsp: Layout = (table) => {
  const isCrsp = ['permno', 'date', 'prc'].every((key) => findHeading(table, key));
  return isCrsp && KINDS_GIVEN.includes(table.options.kind ?? 'prices') ? read(table) : undefined;
};

async function* read(table: Table): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table);
  const figure = (key: string): ReadCell | undefined => {
    const heading = findHeading(table, key);
    return heading && columns.add('prices', 'close', heading, { optional: true, rule: SIGNED });
  };
  const readDate = columns.add('prices', 'date', findHeading(table, 'date')!);
  const id = findHeading(table, 'security') ?? findHeading(table, 'permno')!;
  const readSecurity = columns.add('prices', 'security', id);
  const [readPrice, readVolume, readShares] = ['prc', 'vol', 'shrout'].map(figure);
  const readTerms = ['distcd', 'divamt', 'facpr', 'facshr'].map(figure);
  await barDates(columns, readDate, false);
  const batches = new Batches(table);
  const addPrice = batches.of('prices', ['date', 'security', 'close', ...(readVolume ? ['volume'] : [])]);
  const events = new CrspEvents(table.report);
  const runs = new Map<string, Run[]>();
  table.report.note({
    cause: `Read as CRSP's daily stock file, by ${id.text}. A negative PRC is the midpoint of the bid and ask, and SHROUT is in thousands, with a free float of 1.`,
  });

  let previous = '';
  yield* readTable(columns, batches, (row) => {
    const [date, security, price, volume, thousands] = [readDate, readSecurity, readPrice, readVolume, readShares].map(
      (readCell) => readCell?.(row) ?? null,
    );
    const [code, amount, priceFactor, shareFactor] = readTerms.map((readCell) => readCell?.(row) ?? undefined);
    if (columns.faults.length > 0 || !date || !security) return;
    const { line } = row;
    events.add({ date, security, line, code, amount, priceFactor, shareFactor });
    const day = [date, security, price, volume, thousands].join();
    if (day === previous) return;
    previous = day;
    // A price of 0, and a volume of -99, mean that there is none.
    const traded = readVolume ? [volume?.startsWith('-') ? null : volume!] : [];
    if (price && price !== '0') addPrice([date, security, price.replace('-', ''), ...traded], line, 'USD');
    if (!thousands || !/^[\d.]*[1-9]/.test(thousands)) return;
    if (!runs.has(security)) runs.set(security, []);
    extend(runs.get(security)!, { shares: thousands, line, first: date, last: date });
  });

  const addShares = batches.of('shares', ['date', 'security', 'shares']);
  for (const [security, all] of runs) {
    for (const [at, { first, shares, line }] of all.sort((a, b) => compareText(a.first, b.first)).entries()) {
      if (shares !== all[at - 1]?.shares)
        addShares([first, security, new Decimal(shares).times(1000).toString()], line);
    }
  }
  events.addTo(batches);
  yield* batches.take();
}

function extend(runs: Run[], day: Run): void {
  const run = runs.at(-1);
  const follows = (a: IsoDate, b: IsoDate): boolean => a > b && dayNumber(a) - dayNumber(b) <= LONGEST_GAP;
  if (run?.shares === day.shares && follows(day.first, run.last)) run.last = day.last;
  else if (run?.shares === day.shares && follows(run.first, day.last)) run.first = day.first;
  else runs.push(day);
}
