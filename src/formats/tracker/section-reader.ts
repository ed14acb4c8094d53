import { parseNumber } from '../cells/parse-number';
import { FileFault, type FileReport } from '../file-report';
import type { DecimalMark, RowFault } from '../records';
import { isFilled, type Row } from '../source/sheet';
import { count, list, quote } from '../wording';
import { type Conventions, readField } from './read-field';
import { AMENDMENT_CODES, type Field, type Section } from './sections';

type Values = Record<string, string | number | undefined>;

/** Headers match in any case or spacing. The specification has both `ISIN` and `ISIN Code`. */
export function headerKey(header: string): string {
  return header
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace('isincode', 'isin')
    .replace('ization', 'isation')
    .replace(/^ftse/, '');
}

function filledLength({ fields }: Pick<Row, 'fields'>): number {
  return fields.findLastIndex(isFilled) + 1;
}

/** Reads the rows of one section by its header. */
export class SectionReader {
  /** For each of the file's columns, our key, if it is one of ours. */
  private readonly keys: (string | undefined)[];
  private readonly rows: Row[] = [];

  constructor(
    private readonly section: Section,
    header: Row,
    private readonly report: FileReport,
  ) {
    const known = new Map(Object.entries(section.fields).map(([key, field]) => [headerKey(field.header), key]));
    const names = header.fields.slice(0, filledLength(header));
    this.keys = names.map((name) => known.get(headerKey(name)));
    // A column that went missing would read as "no change", so all are needed.
    const lacking = [...known.values()].filter((key) => this.keys.filter((each) => each === key).length !== 1);
    if (lacking.length > 0) {
      const headers = list(lacking.map((key) => quote(this.field(key).header)));
      const cause = `The header of ${quote(section.title)} should have ${headers} once.`;
      throw new FileFault({ line: header.line, cause, remedy: 'Use the file as it was delivered.' });
    }
    const ignored = names.filter((name, at) => !this.keys[at] && isFilled(name));
    if (ignored.length > 0) report.note({ line: header.line, cause: `Ignored columns: ${list(ignored.map(quote))}.` });
  }

  add(row: Row): void {
    const last = this.rows.at(-1);
    const nameAt = this.keys.indexOf('name');
    // Text that was copied from a page can be wrapped within a name. No whole row ends there.
    if (!last || nameAt < 1 || last.fields.length !== nameAt + 1 || row.fault) return void this.rows.push(row);
    const [rest = '', ...others] = row.fields;
    const fields = [...last.fields.slice(0, nameAt), `${last.fields[nameAt]?.trim()} ${rest.trim()}`, ...others];
    this.rows[this.rows.length - 1] = { line: last.line, fields };
    this.report.warning({ line: last.line, cause: 'A row that breaks off within a name is joined to the next line.' });
  }

  /** Each figure as it reads with that decimal mark, or undefined where it is no number. */
  figures(mark: DecimalMark): (string | undefined)[] {
    return this.rows.flatMap(({ fields, numeric }) =>
      this.keys.flatMap((key, at) => {
        const text = fields[at] ?? '';
        const counts = key !== undefined && this.field(key).places !== undefined && /\d/.test(text) && !numeric?.[at];
        return counts ? [parseNumber(text, mark)?.value] : [];
      }),
    );
  }

  /** The good rows. The others are reported. */
  read<Read>(conventions: Conventions): Read[] {
    const read: Read[] = [];
    for (const row of this.rows) {
      const { values, fault } = row.fault ? { fault: row.fault } : this.realigned(row, conventions);
      if (fault) this.report.error({ line: row.line, ...fault });
      else read.push({ ...values, line: row.line } as Read);
    }
    return read;
  }

  /** The specification's example amendment has one empty field too many. It is dropped where that is unambiguous. */
  private realigned(row: Row, conventions: Conventions): { values?: Values; fault?: RowFault } {
    const codeAt = this.keys.indexOf('code');
    const isCode = (at: number): boolean => AMENDMENT_CODES.some((code) => code === row.fields[at]?.trim());
    if (!this.keys.includes('newWeight') || isCode(codeAt) || !isCode(codeAt + 1)) return this.parse(row, conventions);

    const readings: Values[] = [];
    for (let at = this.keys.indexOf('marker') + 1; at <= codeAt; at++) {
      if (isFilled(row.fields[at] ?? '') || (at < codeAt && !isFilled(row.fields[at + 1] ?? ''))) continue;
      const shortened = { ...row, fields: row.fields.toSpliced(at, 1), numeric: row.numeric?.toSpliced(at, 1) };
      const { values } = this.parse(shortened, conventions);
      if (values) readings.push(values);
    }
    if (readings.length !== 1) {
      const cause = 'The row has one field more than its header, and it is not clear which.';
      return { fault: { cause, remedy: 'Remove the extra one, or put quotes round a name that holds a comma.' } };
    }
    const cause = 'A row has one empty field more than its header, which is dropped.';
    this.report.note({ line: row.line, cause });
    return { values: readings[0] };
  }

  private parse(row: Row, conventions: Conventions): { values?: Values; fault?: RowFault } {
    const width = this.keys.length;
    const endsInNotes = this.keys.at(-1) === 'notes';
    // Only the last fields, a code and its notes, may be left off.
    if (row.fields.length < width - (endsInNotes ? 2 : 0) || (filledLength(row) > width && !endsInNotes)) {
      const cause = `The row has ${count(row.fields.length, 'field')}, and its header ${width}.`;
      return { fault: { cause, remedy: 'Give it every field, and put quotes round any that holds a comma.' } };
    }
    const values: Values = {};
    for (const [at, key] of this.keys.entries()) {
      if (key === undefined) continue;
      const isLastNotes = endsInNotes && at === width - 1;
      const text = isLastNotes ? row.fields.slice(at, filledLength(row)).join(',') : (row.fields[at] ?? '');
      const value = readField(this.field(key), text, row.numeric?.[at] ? { ...conventions, mark: '.' } : conventions);
      if (typeof value === 'object') return { fault: value };
      if (value !== undefined) values[key] = value;
    }
    return { values };
  }

  private field(key: string): Field {
    return this.section.fields[key] as Field;
  }
}
