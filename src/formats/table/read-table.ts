import { tidyText } from '../cells/text-column';
import type { Finding } from '../file-report';
import { MAX_FOOTER_ROWS } from '../limits';
import type { RecordBatch } from '../records';
import { isFilled, type Row } from '../source/sheet';
import { count, quote } from '../wording';
import type { Batches } from './batches';
import { isFooter, isLabelled, looksLikeData } from './is-footer';
import type { TableColumns } from './table-columns';

/** How many rows must end in a longer value for a short last one to look cut off. */
const ROWS_TO_COMPARE = 3;

/**
 * Gives each row under the header to `readRow`, which adds its records to `batches` or its faults to `columns`.
 * Deals with all that layouts have in common: titles, rows of the wrong shape, repeated headers and footers.
 */
export async function* readTable(
  columns: TableColumns,
  batches: Batches,
  readRow: (row: Row) => void,
): AsyncIterable<RecordBatch> {
  const { table, faults, shape, types } = columns;
  const { report, header } = table;
  skipTitles(columns);
  // Rows that are a footer if no data follows them, and faults if any does.
  let footer: { row: Row; findings: Finding[] }[] = [];
  const refuseFooter = (): void => {
    for (const finding of footer.flatMap(({ findings }) => findings)) report.error(finding);
    footer = [];
  };
  let previous = header;
  let dataRows = 0;

  for await (const rows of columns.rows(table.onBytes)) {
    for (const row of rows) {
      if (shape.fits(row)) readRow(row);
      else faults.push(shape.faultOf(row));

      if (faults.length === 0) {
        dataRows++;
        if (footer.length > 0) refuseFooter();
        if (row.lastLine) checkSpan(columns, row);
        if (row.unended) checkLastRow(columns, row);
      } else {
        const findings = faults.splice(0).map((fault) => ({ line: row.line, ...fault }));
        const afterGap = footer.length > 0 || row.line > (previous.lastLine ?? previous.line) + 1;
        footer.push({ row, findings });
        if (repeats(header, row)) {
          footer.pop();
          report.note({ line: row.line, cause: 'The header is repeated, and skipped.' });
        } else if (footer.length > MAX_FOOTER_ROWS || !isFooter(row, types, afterGap, [table.below, rows])) {
          dataRows++;
          refuseFooter();
        }
      }
      previous = row;
    }
    yield* batches.take();
  }

  if (footer.length > 0)
    report.note(
      skipped(
        'Skipped as a footer',
        footer.map(({ row }) => row),
      ),
    );
  if (dataRows === 0) report.warning({ line: header.line, cause: 'There are no rows under the header.' });
  columns.finish();
}

function skipTitles({ table, shape, types }: TableColumns): void {
  const { above, header, report } = table;
  const data = above.find((row) => {
    const filled = row.fields.filter(isFilled).length;
    return shape.fits(row) && looksLikeData(row, types) && (filled > 2 || (filled >= types.size && !isLabelled(row)));
  });
  if (data) {
    const cause = `This looks like a row of data, but the header is below it, on line ${header.line}.`;
    report.error({ line: data.line, cause, remedy: 'Move the header above every row.' });
  } else if (above.length > 0) report.note(skipped('Skipped above the header', above));
}

function skipped(what: string, rows: readonly Row[]): Finding {
  const { line, fields } = rows[0]!;
  const text = quote(fields.filter(isFilled).join(','));
  return { line, cause: `${what}: ${rows.length === 1 ? text : `${count(rows.length, 'row')}, from ${text}`}.` };
}

/** Files that were joined end to end repeat their header. */
function repeats(header: Row, row: Row): boolean {
  const names = ({ fields }: Row): string => fields.map(tidyText).join('\n').trimEnd();
  return names(header) === names(row);
}

/** Two stray quotes in one column make a valid field of all the rows between them. */
function checkSpan({ table, shape }: TableColumns, { line, lastLine, fields }: Row): void {
  const { delimiter = '' } = table.sheet;
  if (!fields.some((field) => field.includes('\n') && field.split(delimiter).length >= shape.width)) return;
  const cause = `A quoted value runs on to line ${lastLine}, and what it holds looks like rows of the table.`;
  table.report.error({
    line,
    cause,
    remedy: 'Close the quote on this line, or take the line breaks out of the value.',
  });
}

/** A file cut off inside its last value cannot be told from one saved with no final line end. */
function checkLastRow({ table, types }: TableColumns, { line, fields }: Row): void {
  const index = fields.length - 1;
  const value = fields[index]!.trim();
  if (!types.has(index)) return;
  const others = table.below.filter((row) => row.line < line).map((row) => row.fields[index]?.trim() ?? '');
  const isShort = others.length >= ROWS_TO_COMPARE && others.every((other) => other.length > value.length);
  table.report[isShort ? 'warning' : 'note']({
    line,
    cause: `The file has no final line end. If it was cut off, its last value, ${quote(value)}, is incomplete.`,
  });
}
