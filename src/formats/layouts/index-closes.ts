import { FileFault } from '../file-report';
import { findHeading, type Heading, keyOf } from '../header/headings';
import { synonymsOf } from '../header/synonyms';
import type { RecordBatch } from '../records';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count, list, quote } from '../wording';

/**
 * NSE's daily file of all its indices, or with `--kind index_levels` any file that would otherwise be prices, such as
 * a download of one index's history.
 */
export const indexCloses: Layout = (table) => {
  const { kind, set } = table.options;
  const first = (...keys: string[]): Heading | undefined => keys.map((key) => findHeading(table, key)).find(Boolean);
  const [name, nse] = [first('indexname', 'index', 'symbol', 'ticker'), first('closingindexvalue')];
  const close = nse ?? first('close', ...synonymsOf('prices', 'close'));
  const date = first('indexdate', 'date', ...synonymsOf('prices', 'date'));
  const isNse = nse && name?.key === 'indexname';
  if (!close || !date || first('level') || (kind ? kind !== 'index_levels' : !isNse)) return undefined;
  if (name ?? set?.index) return read(table, { name, date, close }, Boolean(isNse));
  const cause = 'The file does not say which index it is for.';
  throw new FileFault({ line: table.header.line, cause, remedy: 'Add --set index=CODE.' });
};

/** An index's code has no spaces, so `Nifty Next 50` is NIFTY_NEXT_50. `--column` can give it another. */
function codeOf(name: string, renames: Readonly<Record<string, string>> = {}): string {
  const given = Object.entries(renames).find(([from]) => keyOf(from) === keyOf(name));
  if (given ?? /^[A-Za-z0-9][\w.-]*$/.test(name)) return given?.[1] ?? name;
  return (
    name
      .toUpperCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('_') ?? name
  );
}

async function* read(
  table: Table,
  { name, date, close }: { name?: Heading; date: Heading; close: Heading },
  isNse: boolean,
): AsyncIterable<RecordBatch> {
  const { report, options } = table;
  const columns = new TableColumns(table);
  if (isNse) columns.usualOrder = 'day-first';
  const readName = name && columns.add('index_levels', 'index', name);
  const readDate = columns.add('index_levels', 'date', date);
  const readLevel = columns.add('index_levels', 'level', close, { optional: true });
  const codes = new Map<string, string>();
  const rows: { code: string; day: string; level: string; line: number }[] = [];
  const batches = new Batches(table);
  let empty = 0;
  yield* readTable(columns, batches, (row) => {
    const [written, day, level] = [readName?.(row) ?? '', readDate(row), readLevel(row)];
    if (columns.faults.length > 0) return;
    if (!level) return void empty++;
    if (!codes.has(written)) codes.set(written, codeOf(written, options.columns));
    rows.push({ code: codes.get(written)!, day: day!, level, line: row.line });
  });

  // --set index names the one index of a file, or picks one of several.
  const wanted = options.set?.index;
  const kept = rows.filter(({ code }) => !wanted || codes.size === 1 || keyOf(code) === keyOf(wanted));
  if (wanted && codes.size > 1 && kept.length === 0) {
    const cause = `None of the file's indices is ${wanted}: it has ${list([...codes.values()])}.`;
    throw new FileFault({ cause, remedy: `Say which it is with --column "ITS NAME=${wanted}".` });
  }
  const add = batches.of('index_levels', ['index', 'date', 'level']);
  for (const { code, day, level, line } of kept) add([wanted ?? code, day, level], line);
  const renamed = [...codes].find(([written, code]) => written !== code);
  if (renamed && !wanted) {
    const cause = `Read as the levels of indices, each under a code made of its name: ${quote(renamed[0])} is ${renamed[1]}.`;
    report.note({ cause, remedy: 'Give one another code with --column "NAME=CODE".' });
  }
  if (empty > 0) report.note({ cause: `Left out, as days with no level: ${count(empty, 'row')}.` });
  yield* batches.take();
}
