import type { Kind } from '../../core/facts/kinds';
import { Decimal, type DecimalText } from '../../core/values/decimal';
import type { ReadCell } from '../cells/column';
import { NOT_NEGATIVE } from '../cells/number-rules';
import { FileFault } from '../file-report';
import type { RecordBatch } from '../records';
import type { Row } from '../source/sheet';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count, list, quote } from '../wording';
import { compositionRecords, type Member } from './composition-records';
import { dateInTitle, withoutNotices } from './fund-sheet';
import { type Found, isEquity, listingReader, textAt } from './listing';
import type { Role, Source } from './sources';

/** The column of ours whose rule each figure must meet. */
const FIGURES = {
  shares: ['holdings', 'shares'],
  units: ['holdings', 'shares'],
  float: ['holdings', 'free_float'],
  factor: ['holdings', 'factor'],
  close: ['prices', 'close'],
  rate: ['fx', 'per_usd'],
  indexCurrency: ['fx', 'currency'],
  level: ['index_levels', 'level'],
} as const satisfies Partial<Record<Role, [Kind, string]>>;

const WORKED_WEIGHT_DIGITS = 10;

/** Reads the whole file before it gives a record, since a small weight is worked out from the large ones. */
export async function* readComposition(whole: Table, source: Source, found: Found): AsyncIterable<RecordBatch> {
  const table = source.isFund ? withoutNotices(whole, source) : whole;
  const { report, header } = table;
  const columns = new TableColumns(table);
  columns.usualOrder = source.usualOrder;
  const readDate = dateReader(columns, found, () => dateInTitle(whole, source));
  const readIndex = indexReader(columns, found);
  const readListing = listingReader(columns, found);
  const readWeight = weightReader(columns, source, found);
  const readValue = found.value && columns.add('prices', 'close', found.value, { optional: true, rule: NOT_NEGATIVE });
  const figures = Object.entries(FIGURES).flatMap(([role, [kind, name]]) => {
    const heading = found[role as Role];
    return heading ? { role, read: columns.add(kind, name, heading, { optional: true }) } : [];
  });
  const members: Member[] = [];
  const others: string[] = [];

  yield* readTable(columns, new Batches(table), (row) => {
    if (source.isFund && !isEquity(row, found))
      return void others.push(quote(textAt(row, found.name) ?? textAt(row, found.ticker) ?? `line ${row.line}`));
    const member = {
      line: row.line,
      date: readDate(row),
      index: readIndex(row),
      listing: readListing(row),
      weight: readWeight?.(row),
      value: readValue?.(row),
      ...Object.fromEntries(figures.map(({ role, read }) => [role, read(row)])),
    } as Member;
    const { id, ticker, isin, sedol, cusip, name } = member.listing;
    const fail = (cause: string): void => void columns.faults.push({ cause, remedy: 'Fill it in, or remove the row.' });
    if (!(id ?? ticker ?? isin ?? sedol ?? cusip ?? name)) fail('The row names no security.');
    if ((found.shares ?? found.units) && member.shares === null && !member.units) fail('The row gives no shares.');
    if (columns.faults.length === 0) members.push(member);
  });

  if (others.length > 0)
    report.note({ cause: `Left out, as not equities: ${count(others.length, 'row')}, ${list(others)}.` });
  if (members.length === 0)
    throw new FileFault({ line: header.line, cause: `The file lists no equity that can be read.` });
  yield* compositionRecords(table, source, found, weighSmallest(members));
}

function dateReader(columns: TableColumns, found: Found, inTitle: () => string | undefined): ReadCell {
  const read = found.date ? columns.add('weights', 'date', found.date) : columns.constant('weights', 'date');
  const date = read ? undefined : inTitle();
  if (read ?? date) return read ?? (() => date);
  const cause = 'The file does not say which day it is for.';
  throw new FileFault({ line: columns.table.header.line, cause, remedy: 'Add --set date=YYYY-MM-DD.' });
}

/** The file has someone else's code for the index, so `--set index` goes before it. */
function indexReader(columns: TableColumns, found: Found): ReadCell {
  const { header, options } = columns.table;
  const given = columns.constant('weights', 'index') ?? columns.constant('universes', 'universe');
  const own = found.index && columns.add('weights', 'index', found.index, { optional: Boolean(given) });
  if (!given && own) return own;
  if (!given && options.kind !== 'prices' && options.kind !== 'fx') {
    const cause = 'The file does not say which index it is for.';
    throw new FileFault({ line: header.line, cause, remedy: 'Add --set index=CODE.' });
  }
  let first: string | null | undefined;
  return (row) => {
    const code = own?.(row);
    first ??= code;
    if (!code || code === first) return given?.(row) ?? null;
    const cause = `The file lists both ${first} and ${code}, and --set names one index.`;
    throw new FileFault({
      line: row.line,
      cause,
      remedy: 'Leave --set out and add --kind holdings, or split the file.',
    });
  };
}

/** `<0.01%` is read as nothing, and left to `weighSmallest`. */
function weightReader(columns: TableColumns, source: Source, { weight }: Found): ((row: Row) => unknown) | undefined {
  if (!weight) return undefined;
  const heading = source.weighsInPercent ? { ...weight, percent: true, renamed: true } : weight;
  const read = columns.add('weights', 'weight', heading);
  return (row) => (textAt(row, weight)?.startsWith('<') ? '0' : read(row));
}

/** A weight that was rounded to nothing is in proportion to the market value, as the largest one is. */
function weighSmallest(members: readonly Member[]): Member[] {
  const sizeOf = ({ value }: Member): Decimal => new Decimal(value ?? 0);
  const largest = members.reduce((most, member) => (sizeOf(member).gt(sizeOf(most)) ? member : most));
  const worked = (member: Member): DecimalText =>
    sizeOf(member).times(largest.weight!).div(largest.value!).toSignificantDigits(WORKED_WEIGHT_DIGITS).toFixed();
  return members.map((member) =>
    member.weight === '0' && sizeOf(member).gt(0) ? { ...member, weight: worked(member) } : member,
  );
}
