import { Decimal } from '../../core/values/decimal';
import { knownCurrency } from '../cells/codes';
import { parseNumber } from '../cells/parse-number';
import { FileFault } from '../file-report';
import type { RecordBatch } from '../records';
import { rateProblem } from '../row-check';
import { Batches } from '../table/batches';
import { readTable } from '../table/read-table';
import type { Layout, Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { count } from '../wording';
import { checkSeries, wideTable, type WideTable } from '../layouts/wide-table';

/** A column of rates for each currency: per euro as the ECB publishes them, or with `--kind fx` per dollar. */
export const wideRates: Layout = (table) => {
  const { options, header, below } = table;
  const wide = (options.kind ?? 'fx') === 'fx' ? wideTable(table) : undefined;
  if (!wide?.series.every(({ name }) => knownCurrency(name))) return undefined;
  const [usd, eur] = ['USD', 'EUR'].map((code) => wide.series.find(({ name }) => knownCurrency(name) === code));
  const isPerEuro = usd && !eur && below.some(({ fields }) => !isOne(fields[usd.index] ?? '1'));
  if (!isPerEuro && !options.kind) {
    throw new FileFault({
      line: header.line,
      cause: 'The columns are headed by currency codes, but the file does not show what the rates are quoted against.',
      remedy: 'Add --kind fx if they are units for one US dollar, or --kind prices if the codes are securities.',
    });
  }
  checkSeries(table, wide);
  return read(table, wide, Boolean(isPerEuro));
};

function isOne(text: string): boolean {
  return ['1', undefined].includes((parseNumber(text, '.', false) ?? parseNumber(text, ',', false))?.value);
}

async function* read(table: Table, { date, series }: WideTable, isPerEuro: boolean): AsyncIterable<RecordBatch> {
  const columns = new TableColumns(table);
  const readDate = columns.add('fx', 'date', date);
  const currencies = series.map(({ name }) => knownCurrency(name)!);
  const readers = series.map((heading) => columns.add('fx', 'per_usd', heading, { optional: true }));
  const batches = new Batches(table);
  const add = batches.of('fx', ['date', 'currency', 'per_usd']);
  const cause = "Read as the ECB's rates for one euro, and converted to rates for one US dollar.";
  if (isPerEuro) table.report.note({ line: table.header.line, cause });

  let unquoted = 0;
  yield* readTable(columns, batches, (row) => {
    const day = readDate(row);
    if (!day) return;
    const rates = readers.map((readRate) => readRate(row));
    const usd = isPerEuro ? rates[currencies.indexOf('USD')] : '1';
    if (usd === null && rates.some(Boolean)) {
      const cause = 'There is no rate for USD, so the others cannot be converted.';
      columns.faults.push({ column: 'USD', cause, remedy: 'Fill it in, or remove the row.' });
    }
    if (columns.faults.length > 0) return;
    for (const [index, rate] of rates.entries()) {
      if (!rate) {
        unquoted++;
        continue;
      }
      // With 1.25 dollars and 150 yen to the euro, a dollar is 150 ÷ 1.25 yen, and 1 ÷ 1.25 euros.
      const [currency, units] = isPerEuro && currencies[index] === 'USD' ? ['EUR', '1'] : [currencies[index]!, rate];
      const perUsd = isPerEuro ? new Decimal(units).div(usd!).toString() : units;
      const fault = rateProblem(currency, perUsd);
      if (fault) columns.faults.push({ ...fault, column: series[index]!.text });
      else add([day, currency, perUsd], row.line);
    }
  });
  if (unquoted > 0) table.report.note({ cause: `Left out, as days with no rate: ${count(unquoted, 'cell')}.` });
}
