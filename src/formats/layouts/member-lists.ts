import { addDays, type IsoDate } from '../../core/values/date';
import { compareText } from '../../core/values/order';
import { isNoText } from '../cells/missing';
import { tidyText } from '../cells/text-column';
import { FileFault } from '../file-report';
import { findHeading, type Heading, keyOf } from '../header/headings';
import { matchOf } from '../header/match-kind';
import type { RecordBatch } from '../records';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { readNamed } from './named-columns';

const LISTS = ['tickers', 'symbols', 'members', 'constituents', 'components'];
const NAME_IT = 'Name it with --set universe=NAME.';

/** A date and a list of tickers to each row: the whole membership from that day until the next row's. */
export const membershipHistory: Layout = (table) => {
  const { headings, options, header, below } = table;
  const [date, members] = [findHeading(table, 'date'), findHeading(table, ...LISTS)];
  if (!date || !members || (options.kind ?? 'universes') !== 'universes') return undefined;
  const isAlone = headings.every((some) => some === date || some === members || ['', 'universe'].includes(some.key));
  if (!isAlone || !below.some(({ fields }) => /[\p{L},;]/u.test(fields[members.index] ?? ''))) return undefined;
  if (options.set?.universe || findHeading(table, 'universe')) return readHistory(table, date, members);
  const cause = 'The file lists the members of an index on each date, but not which universe that is.';
  throw new FileFault({ line: header.line, cause, remedy: NAME_IT });
};

interface Day {
  readonly ids: ReadonlySet<string>;
  readonly line: number;
}

async function* readHistory(table: Table, date: Heading, members: Heading): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table);
  const own = findHeading(table, 'universe');
  const readUniverse = own ? columns.add('universes', 'universe', own) : columns.constant('universes', 'universe')!;
  const readDate = columns.add('universes', 'from', date);
  columns.types.set(members.index, 'text');
  const batches = new Batches(table);
  const universes = new Map<string, Map<IsoDate, Day>>();
  const fail = (cause: string, remedy: string): void =>
    void columns.faults.push({ column: members.text, cause, remedy });

  yield* readTable(columns, batches, (row) => {
    const [universe, day] = [readUniverse(row), readDate(row)];
    if (!universe || !day) return;
    // Some editions write the list as Python does: ['A', 'B'].
    const written = (row.fields[members.index] ?? '').replace(/[[\]']/g, '').split(/[,;|\n]/);
    const ids = new Set(written.map(tidyText).filter((id) => !isNoText(id)));
    const days = universes.get(universe) ?? new Map<IsoDate, Day>();
    const other = days.get(day);
    if (ids.size === 0) return fail('The row lists no members.', 'Fill it in, or remove the row.');
    if (other && (other.ids.size !== ids.size || [...ids].some((id) => !other.ids.has(id))))
      return fail(`${day} has other members on line ${other.line}.`, 'Give each date one row, with all its members.');
    universes.set(universe, days.set(day, { ids, line: row.line }));
  });

  const add = batches.of('universes', ['universe', 'security', 'from', 'to']);
  for (const [universe, days] of universes) {
    const open = new Map<string, { from: IsoDate; line: number }>();
    for (const [day, { ids, line }] of [...days].sort(([a], [b]) => compareText(a, b))) {
      for (const [id, since] of open) {
        if (!ids.has(id) && open.delete(id)) add([universe, id, since.from, addDays(day, -1)], since.line);
      }
      for (const id of ids) if (!open.has(id)) open.set(id, { from: day, line });
    }
    for (const [id, { from, line }] of open) add([universe, id, from, null], line);
  }
  yield* batches.take();
}

/** What the columns of Wikipedia's lists of constituents mean. */
const WIKIPEDIA: Readonly<Record<string, string>> = {
  symbol: 'ticker',
  tickersymbol: 'ticker',
  security: 'name',
  cik: 'company',
  datefirstadded: 'from',
};

/** Today's members of an index. It gives securities if their currency is supplied, and memberships if the universe is. */
export const wikipediaList: Layout = (table) => {
  const { options, header } = table;
  const written = table.headings.map(({ text }) => keyOf(text));
  const isList = ['security', 'gicssector'].every((key) => written.includes(key));
  if (!isList || !findHeading(table, 'symbol', 'tickersymbol') || !findHeading(table, 'cik', 'headquarterslocation'))
    return undefined;
  // In a file of our own with these columns, `security` holds ids and not names.
  const names = table.below.map(({ fields }) => fields[written.indexOf('security')]?.trim() ?? '');
  if (findHeading(table, 'currency', 'universe') && !names.some((name) => /\p{Ll}{2}| /u.test(name))) return undefined;
  const headings = table.headings.map((some) =>
    some.renamed ? some : { ...some, key: WIKIPEDIA[some.key] ?? some.key },
  );
  const matches = (['securities', 'universes'] as const)
    .filter((kind) => (options.kind ?? kind) === kind)
    .map((kind) => matchOf(kind, headings, { ...options, kind, keysOnly: false }))
    .filter(({ missing }) => missing.length === 0);
  if (matches.length === 0) {
    throw new FileFault({
      line: header.line,
      cause: "The file lists an index's members, but not which universe that is, nor their currency.",
      remedy: `${NAME_IT} To add the securities as well, add their currency, as in --set currency=USD.`,
    });
  }
  if (matches.some(({ kind }) => kind === 'universes')) {
    const cause = "The list has no leavers, so an index's history on it would hold only today's survivors.";
    table.report.warning({ cause, remedy: 'Start the index on the day of the download, or import the leavers too.' });
  }
  return (async function* (): AsyncIterable<RecordBatch> {
    for (const match of matches) yield* readNamed({ ...table, headings }, match, matches);
  })();
};
