import type { RowFault } from '../records';
import { isFilled, type Row } from '../source/sheet';
import { count } from '../wording';
import type { Table } from './table';

/** How many fields a row must have. One too many or too few puts values under the wrong heading. */
export class RowShape {
  /** Up to the last column that has a name. */
  readonly width: number;
  /** With the empty fields that the file's rows end in. */
  private readonly usual: number;
  private readonly delimited: boolean;

  constructor({ sheet, header, below }: Table) {
    this.delimited = sheet.delimiter !== undefined;
    this.width = header.fields.findLastIndex(isFilled) + 1;
    const tally = new Map([[header.fields.length, 0.5]]);
    for (const { fields } of below) {
      if (this.holdsOnlyNamed(fields)) tally.set(fields.length, (tally.get(fields.length) ?? 0) + 1);
    }
    this.usual = [...tally].sort((a, b) => b[1] - a[1])[0]![0];
  }

  fits({ fields, fault }: Row): boolean {
    if (fault) return false;
    if (!this.delimited) return true;
    if (fields.length === this.usual) return this.usual === this.width || this.holdsOnlyNamed(fields);
    // An empty last field is a trailing separator only if the other rows have one too.
    return fields.length === this.width && isFilled(fields.at(-1)!);
  }

  faultOf({ fields, fault, unended }: Row): RowFault {
    if (fault) return fault;
    const filled = fields.findLastIndex(isFilled) + 1;
    const [actual, wanted] = filled > this.width ? [filled, this.width] : [fields.length, this.usual];
    const cause = `The row has ${count(actual, 'field')}, but ${wanted === this.width ? 'the header has' : 'the others have'} ${wanted}.`;
    if (actual > wanted) {
      return { cause, remedy: 'Put quotes round a value that holds the separator, or remove the extra fields.' };
    }
    if (unended) return { cause: `${cause} The file seems to be cut off here.`, remedy: 'Export or fetch it again.' };
    return { cause, remedy: 'Give every column a field, even an empty one.' };
  }

  private holdsOnlyNamed(fields: readonly string[]): boolean {
    return fields.length >= this.width && fields.findLastIndex(isFilled) < this.width;
  }
}
