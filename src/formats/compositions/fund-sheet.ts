import type { IsoDate } from '../../core/values/date';
import { isFilled, type Row } from '../source/sheet';
import type { Table } from '../table/table';
import { TableColumns } from '../table/table-columns';
import { FileFault } from '../file-report';
import type { Source } from './sources';

const AS_OF = /\bas (?:of|at)\b:?,?\s*(.*\d.*)$/i;
/** So many words alone on a row are a notice. */
const NOTICE_WORDS = 4;

function titleOf({ fields }: Row): string {
  return fields
    .filter(isFilled)
    .map((field) => field.trim())
    .join(', ');
}

/** The date in the title nearest above the header, as in `Fund Holdings as of,"Jun 21, 2024"`. */
export function dateInTitle(table: Table, { usualOrder }: Source): IsoDate | undefined {
  const title = table.above.findLast((row) => AS_OF.test(titleOf(row)));
  if (!title) return undefined;
  const columns = new TableColumns(table);
  columns.usualOrder = usualOrder;
  const heading = { index: 0, text: 'as of', name: 'date', key: 'date', percent: false, renamed: false };
  const { line } = title;
  const date = columns.add('weights', 'date', heading)({ line, fields: [AS_OF.exec(titleOf(title))![1]!] });
  if (date) return date;
  throw new FileFault({ line, cause: columns.faults[0]!.cause, remedy: 'Give the date with --set date=YYYY-MM-DD.' });
}

/** The table without the fund's titles and legal notices, and without the tables of bonds and cash that follow it. */
export function withoutNotices(table: Table, { hasSections }: Source): Table {
  const { sheet, header, report } = table;
  let end = Infinity;
  const isKept = (row: Row): boolean => {
    if (row.line <= header.line) return true;
    const filled = row.fields.filter(isFilled);
    if (hasSections && row.line < end && filled.length === 2 && AS_OF.test(filled[1]!)) {
      end = row.line;
      report.note({ line: end, cause: `Left out, as not equities: the tables from "${filled[0]!.trim()}" on.` });
    }
    const isNotice = !row.fault && filled.length === 1 && filled[0]!.trim().split(/\s+/).length >= NOTICE_WORDS;
    return row.line < end && !isNotice;
  };
  return {
    ...table,
    above: [],
    below: table.below.filter(isKept),
    sheet: {
      ...sheet,
      async *rows(onBytes) {
        for await (const rows of sheet.rows(onBytes)) yield rows.filter(isKept);
      },
    },
  };
}
