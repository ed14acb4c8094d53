import { FileFault } from '../file-report';
import { MAX_COLUMNS, MAX_LINE_LENGTH } from '../limits';
import { count } from '../wording';
import { isFilled, type Row } from './sheet';

const QUOTE_REMEDY = 'Close the quote, and write a quote inside quotes twice ("").';

/** Splits delimited text, which must have `\n` line ends, into rows that know their line. */
export async function* splitRows(texts: AsyncIterable<string>, delimiter: string): AsyncIterable<Row[]> {
  const splitter = new RowSplitter(delimiter);
  try {
    for await (const text of texts) yield splitter.write(text);
    yield splitter.end();
  } catch (error) {
    throw error instanceof FileFault ? new FileFault({ line: splitter.line, ...error.finding }) : error;
  }
}

// The CSV libraries either do not say which line a row came from, or take several times as long over a price file.
export class RowSplitter {
  /** The line on which the next row starts. */
  line = 1;
  private rest = '';
  private width = 0;

  constructor(private readonly delimiter: string) {}

  write(more: string): Row[] {
    const text = this.rest + more;
    const rows: Row[] = [];
    let start = 0;
    let nextQuote = -1;
    let nextDelimiter = -1;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      if (nextQuote < start) nextQuote = find(text, '"', start);
      let row: Row;
      if (nextQuote < end) {
        const quoted = this.quotedRow(text, start, end);
        if (!quoted) break;
        [row, end] = quoted;
      } else {
        // Sized like the last row's: an array that is grown by push takes several times the memory.
        const fields = new Array<string>(this.width);
        let width = 0;
        let from = start;
        if (nextDelimiter < start) nextDelimiter = find(text, this.delimiter, start);
        while (nextDelimiter < end) {
          fields[width++] = text.slice(from, nextDelimiter);
          from = nextDelimiter + 1;
          nextDelimiter = find(text, this.delimiter, from);
        }
        fields[width++] = text.slice(from, end);
        if (width !== this.width) this.width = fields.length = width;
        row = { line: this.line, fields };
      }
      if (end - start > MAX_LINE_LENGTH) throw tooLong();
      if (row.fields.length > MAX_COLUMNS) throw tooWide();
      if (row.fields.some(isFilled) || row.fault) rows.push(row);
      this.line = (row.lastLine ?? row.line) + 1;
      start = end + 1;
    }
    this.rest = text.slice(start);
    if (this.rest.length > MAX_LINE_LENGTH) throw this.rest.includes('\n') ? unclosed() : tooLong();
    return rows;
  }

  end(): Row[] {
    const unended = !this.rest.endsWith('"');
    // Old DOS programs end a file with Ctrl-Z.
    if (this.rest === '\x1a') return [];
    const rows = this.write('\n');
    if (this.rest) throw unclosed();
    return rows.map((row) => ({ ...row, unended }));
  }

  /** The row that starts at `start` and where it ends, or nothing if the text stops inside it. */
  private quotedRow(text: string, start: number, firstLineEnd: number): [Row, number] | undefined {
    const fields: string[] = [];
    let lastLine: number | undefined;
    let fault: Row['fault'];
    let end = firstLineEnd;
    for (let at = start; at <= end;) {
      let open = at;
      while (text[open] === ' ') open++;
      let quoted: string | undefined;
      if (text[open] === '"') {
        let close = text.indexOf('"', open + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) return undefined;
        while (end < close) {
          end = text.indexOf('\n', end + 1);
          if (end < 0) return undefined;
          lastLine = (lastLine ?? this.line) + 1;
        }
        quoted = text.slice(open + 1, close).replaceAll('""', '"');
        at = close + 1;
      }
      let stop = at;
      while (stop < end && text[stop] !== this.delimiter) stop++;
      const plain = text.slice(at, stop);
      if (quoted !== undefined && isFilled(plain)) {
        const cause = lastLine ? 'A quote opens on this line and is not closed.' : 'Text follows a closing quote.';
        fault = { cause, remedy: QUOTE_REMEDY };
      }
      fields.push(quoted ?? plain);
      at = stop + 1;
    }
    return [{ line: this.line, fields, lastLine, fault }, end];
  }
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

function unclosed(): FileFault {
  const cause = 'A quote opens on this line and is never closed, or the file is cut off.';
  return new FileFault({ cause, remedy: QUOTE_REMEDY });
}

function tooLong(): FileFault {
  const cause = `This line is longer than the limit of ${count(MAX_LINE_LENGTH, 'character')}.`;
  return new FileFault({ cause, remedy: 'Check that the file is a table with a line to each row.' });
}

export function tooWide(): FileFault {
  const cause = `This row has more than the limit of ${count(MAX_COLUMNS, 'column')}.`;
  return new FileFault({ cause, remedy: 'Split the table into several files.' });
}
