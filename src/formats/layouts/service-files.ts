import { FileFault } from '../file-report';
import type { RecordBatch } from '../records';
import type { Layout, Table } from '../table/table';
import { opensRates, readRates } from '../tracker/read-rates';
import { opensTracker, readTracker } from '../tracker/read-tracker';
import { titleDate } from '../tracker/service-file';

/** A tracker file, or a WIXR file. Rates under no dated title are an ordinary table. */
export const serviceFiles: Layout = (table) => {
  if (opensTracker(table.header)) return tracker(table);
  return opensRates(table.header) && titleDate(table.above) ? rates(table) : undefined;
};

/** What its rows mean depends on the store and on the other days' files, so it is handed over whole. */
async function* tracker(table: Table): AsyncIterable<RecordBatch> {
  const { takeTracker } = table.options;
  if (!takeTracker) {
    const remedy = 'To undo its import, use `groundrules revert`.';
    throw new FileFault({ cause: 'A tracker file can only be imported or reconciled.', remedy });
  }
  takeTracker(await readTracker(table));
  yield* [];
}

async function* rates(table: Table): AsyncIterable<RecordBatch> {
  const { date, rates: all } = await readRates(table);
  const rows = all.filter(({ currency }) => currency !== 'USD');
  const columns = table.options.keysOnly ? ['date', 'currency'] : ['date', 'currency', 'per_usd'];
  yield {
    kind: 'fx',
    columns,
    rows: rows.map(({ currency, perUsd }) => [date, currency, perUsd].slice(0, columns.length)),
    lines: rows.map(({ line }) => line as number),
  };
}
