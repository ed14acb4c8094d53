import { Decimal } from '../../core/values/decimal';
import { dateOfSerial } from '../cells/parse-date';
import { FileFault } from '../file-report';
import { EMPTY_CELLS_FROM, MAX_COLUMNS, MAX_EMPTY_CELLS_PER_VALUE, MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits';
import { isFilled, type Row } from './sheet';
import { tooWide } from './split-rows';
import type { XmlListener } from './workbook-archive';

/** What a number format says that a cell is. A number is the width to which a code is padded with zeros. */
export type CellStyle = 'date' | 'percent' | number | undefined;

export interface CellContext {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  readonly from1904: boolean;
}

/** A spreadsheet stores 36.4 as 36.399999999999999, and shows it to this many digits. */
const SPREADSHEET_DIGITS = 15;
const MAX_FORMAT_LENGTH = 255;

// The built-in formats of ECMA-376, part 1, 18.8.30.
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];
const PERCENT_FORMATS = [9, 10];

export function cellStyle(id: number, code?: string): CellStyle {
  if (code === undefined)
    return DATE_FORMATS.includes(id) ? 'date' : PERCENT_FORMATS.includes(id) ? 'percent' : undefined;
  const bare = code.slice(0, MAX_FORMAT_LENGTH).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/^00+$/.test(bare)) return bare.length;
  if (/[dy]/i.test(bare) && !/[#0?]{2}|standard/i.test(bare.replace(/s\.0+/i, ''))) return 'date';
  return bare.includes('%') ? 'percent' : undefined;
}

/** Gathers text that is stored in runs of different fonts, leaving out phonetic guides. */
export class TextRuns {
  private text = '';
  private phonetic = false;

  open(tag: string): void {
    if (tag === 'rPh') this.phonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.phonetic = false;
    if (tag === 't' && !this.phonetic) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    this.text = '';
    return text;
  }
}

/** Turns a sheet's XML into rows of text. */
export class SheetListener implements XmlListener {
  readonly rows: Row[] = [];
  private readonly runs = new TextRuns();
  private row = { line: 0, fields: [] as string[], numeric: [] as boolean[] };
  private column = -1;
  private emptyCellsLeft = EMPTY_CELLS_FROM;
  private cell: { type?: string; style?: CellStyle; value?: string; formula?: boolean } = {};

  constructor(private readonly context: CellContext) {}

  open(tag: string, { r, t, s }: Record<string, string | undefined>): void {
    if (tag === 'row') {
      this.row = { line: Number(r) || this.row.line + 1, fields: [], numeric: [] };
      this.column = -1;
    } else if (tag === 'c') {
      this.column = columnOf(r) ?? this.column + 1;
      if (this.column >= MAX_COLUMNS) throw tooWide();
      this.cell = { type: t, style: this.context.styles[Number(s ?? 0)] };
    } else this.runs.open(tag);
  }

  close(tag: string, text: string): void {
    if (tag === 'v') this.cell.value = text;
    else if (tag === 'f') this.cell.formula = true;
    else if (tag === 'c') this.closeCell();
    else if (tag !== 'row') this.runs.close(tag, text);
    else if (this.row.fields.length) this.rows.push(this.row);
  }

  private closeCell(): void {
    const { type = 'n', style, value = '', formula } = this.cell;
    let text = value;
    if (type === 'inlineStr') text = this.runs.take();
    // A formula that was never worked out must not pass as an empty cell.
    else if (value === '') text = formula && type !== 'str' ? '#UNCALCULATED!' : '';
    else if (type === 's') text = this.context.strings[Number(value)] ?? '#REF!';
    else if (type === 'b') text = value === '1' ? 'TRUE' : 'FALSE';
    else if (type === 'n') text = numberText(value, style, this.context.from1904);
    if (!isFilled(text)) return;
    const { fields, numeric } = this.row;
    this.emptyCellsLeft += MAX_EMPTY_CELLS_PER_VALUE - Math.max(0, this.column - fields.length);
    if (this.emptyCellsLeft < 0) {
      const cause = `The sheet has more than the limit of ${MAX_EMPTY_CELLS_PER_VALUE} empty cells to each value.`;
      throw new FileFault({ line: this.row.line, cause, remedy: 'Delete the empty columns, or save it as CSV.' });
    }
    while (fields.length < this.column) fields.push('');
    fields[this.column] = text;
    numeric[this.column] = type === 'n';
  }
}

/** 0 for A7, and 26 for AA7. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]+/.exec(reference)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function numberText(value: string, style: CellStyle, from1904: boolean): string {
  if (value.length > MAX_NUMBER_LENGTH || !/^-?\d+(\.\d*)?(e[-+]?\d{1,3})?$/i.test(value)) return value;
  const exact = new Decimal(value);
  if (Math.abs(exact.e) > MAX_EXPONENT) return value;
  const number = exact.isInteger() ? exact : exact.toSignificantDigits(SPREADSHEET_DIGITS);
  if (style === 'date') return dateOfSerial(number.floor().toNumber(), from1904) ?? '#DATE!';
  if (style === 'percent') return `${number.times(100).toString()}%`;
  return number.toString().padStart(style && number.isInteger() && number.isPositive() ? style : 0, '0');
}
