import type { FileReport } from '../file-report';
import type { Cell, RowFault } from '../records';
import type { Row } from '../source/sheet';
import { quote } from '../wording';
import { isSpreadsheetError } from './missing';

/** Reads one column's cell from a row. Undefined means that it is bad, and that a fault has been recorded. */
export type ReadCell = (row: Row) => Cell | undefined;

/** What every kind of column knows: where it is, and what to do with an empty or a bad cell. */
export class Column {
  constructor(
    /** Ours. */
    readonly name: string,
    /** The file's own. */
    readonly heading: string,
    readonly index: number,
    private readonly required: boolean,
    readonly report: FileReport,
    private readonly faults: RowFault[],
  ) {}

  fail(cause: string, remedy: string): undefined {
    this.faults.push({ column: this.heading, cause, remedy });
    return undefined;
  }

  /** `expected` is as in "a number". */
  unreadable(text: string, expected: string, remedy: string): undefined {
    if (!isSpreadsheetError(text)) return this.fail(`${quote(text.trim())} is not ${expected}.`, remedy);
    return this.fail(`${quote(text.trim())} is a spreadsheet error.`, 'Mend the cell, and save the file again.');
  }

  empty(written: string): null | undefined {
    if (!this.required) return null;
    const text = written.trim();
    const cause = `${text ? `${quote(text)} gives no value` : 'The cell is empty'}, and \`${this.name}\` is required.`;
    return this.fail(cause, 'Fill it in, or remove the row.');
  }

  note(line: number, topic: string, cause: string, remedy?: string): void {
    this.report.note({ line, column: this.heading, cause, remedy }, `${topic} ${this.name}`);
  }

  warning(line: number, topic: string, cause: string, remedy: string): void {
    this.report.warning({ line, column: this.heading, cause, remedy }, `${topic} ${this.name}`);
  }
}

const MAX_REMEMBERED = 50_000;

/** Ids and dates repeat, so each spelling is checked once. Bad cells are not remembered: each must be reported. */
export function remembering(index: number, read: (text: string, line: number) => Cell | undefined): ReadCell {
  const known = new Map<string, Cell>();
  let lastText: string | undefined;
  let lastCell: Cell = null;
  return ({ fields, line }) => {
    const text = fields[index] ?? '';
    if (text === lastText) return lastCell;
    let cell = known.get(text);
    if (cell === undefined) {
      // A slice of the file's text would keep the whole of its chunk in memory.
      const copy = Buffer.from(text).toString();
      cell = read(copy, line);
      if (cell === undefined) return undefined;
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(copy, cell);
    }
    lastText = text;
    lastCell = cell;
    return cell;
  };
}
