import { type ColumnType, type Kind, KINDS, type KindSpec } from '../../core/facts/kinds';
import { Column, type ReadCell } from '../cells/column';
import type { Convention } from '../cells/convention';
import { dateColumn, dateConvention } from '../cells/date-column';
import { markConvention, numberColumn, type PercentHeading } from '../cells/number-column';
import { type NumberRule, numberRule } from '../cells/number-rules';
import { type DateOrder, dateOrderOf } from '../cells/parse-date';
import { textColumn } from '../cells/text-column';
import { valueColumn } from '../cells/value-column';
import { FileFault } from '../file-report';
import type { Heading } from '../header/headings';
import type { DecimalMark, RowFault } from '../records';
import type { OnBytes, Row } from '../source/sheet';
import { quote } from '../wording';
import { RowShape } from './row-shape';
import type { Table } from './table';

interface Settings {
  /** An empty cell is allowed even if the kind requires the column. */
  readonly optional?: boolean;
  readonly rule?: NumberRule;
}

/** The columns that a layout reads from a table, and the rows under its header, ready to be read. */
export class TableColumns {
  /** What is wrong with the row being read. */
  readonly faults: RowFault[] = [];
  /** By field. */
  readonly types = new Map<number, ColumnType>();
  readonly shape: RowShape;
  /** The order that the vendor is known to write, for a file whose own dates leave it open. */
  usualOrder?: DateOrder;
  private readonly orders: Convention<DateOrder>[] = [];
  private readonly marks = new Map<string, Convention<DecimalMark>>();
  private readonly percents = new Map<Heading, PercentHeading>();
  private surveyed = false;

  /** `lastHeaderLine` is for a header of several rows. */
  constructor(
    readonly table: Table,
    private readonly lastHeaderLine = table.header.line,
  ) {
    this.shape = new RowShape(table);
  }

  add(kind: Kind, name: string, heading: Heading, { optional, rule }: Settings = {}): ReadCell {
    const { options, report, sheet } = this.table;
    const spec: KindSpec = KINDS[kind];
    const type = spec.columns[name]!;
    const required = !optional && spec.required.includes(name);
    const column = new Column(name, heading.text || name, heading.index, required, report, this.faults);
    this.types.set(heading.index, type);
    if (type === 'date') {
      const stated = options.dateFormat === undefined ? undefined : dateOrderOf(options.dateFormat);
      const order = dateConvention(stated, () => agreed(this.orders) ?? this.usualOrder);
      order.indices.push(heading.index);
      this.orders.push(order);
      return dateColumn(column, order, sheet.countsDaysFrom1904, options.timeZone);
    }
    if (type !== 'decimal' && type !== 'proportion' && type !== 'value') return textColumn(column, type);
    rule ??= numberRule(kind, name);
    // The columns of a wide table all have one name, and so decide together.
    const mark = this.marks.get(name) ?? markConvention(rule, options.decimalMark, (text) => this.usualMark(text));
    mark.indices.push(heading.index);
    this.marks.set(name, mark);
    if (heading.percent && type !== 'decimal') this.percents.set(heading, { proven: heading.renamed });
    const readNumber = numberColumn(column, rule, mark, this.percents.get(heading));
    return type === 'value' ? valueColumn(column, readNumber) : readNumber;
  }

  /** Reads the value that `--set` gives a column, if it gives one. */
  constant(kind: Kind, name: string): ReadCell | undefined {
    const value = this.table.options.set?.[name];
    if (value === undefined) return undefined;
    const text = `--set ${name}`;
    const alone = new TableColumns({ ...this.table, sheet: { ...this.table.sheet, delimiter: ',' } });
    const heading = { index: 0, text, name, key: name, percent: false, renamed: true };
    const cell = alone.add(kind, name, heading)({ line: this.table.header.line, fields: [value] });
    const [fault] = alone.faults;
    if (fault) throw new FileFault({ cause: `${text}: ${fault.cause}`, remedy: fault.remedy });
    return () => cell;
  }

  /** The rows under the header. Before any is given out, the file is searched for what settles a doubt about it. */
  async *rows(onBytes?: OnBytes): AsyncIterable<Row[]> {
    for await (const rows of this.body(onBytes)) {
      if (!this.surveyed && this.observe(rows)) await this.survey();
      yield rows;
    }
  }

  /** Reports what only the whole file could show. */
  finish(): void {
    for (const [{ text }, { proven, doubtful }] of this.percents) {
      if (proven || !doubtful) continue;
      const name = text.replace(/[\s_([]*(%|pct|percent).*/i, '').toLowerCase();
      this.table.report.error({
        line: doubtful.line,
        column: text,
        cause: `${doubtful.value} is ambiguous: the heading says percent, but with no figure above 1 they could be fractions.`,
        remedy: `Add --column ${quote(`${text}=${name}`)} for fractions, or --column ${quote(`${text}=${name}%`)} for percentages.`,
      });
    }
  }

  private async *body(onBytes?: OnBytes): AsyncIterable<Row[]> {
    const inBody = (row: Row): boolean => row.line > this.lastHeaderLine;
    for await (const rows of this.table.sheet.rows(onBytes)) {
      if (rows.length > 0) yield inBody(rows[0]!) ? rows : rows.filter(inBody);
    }
  }

  /** Whether a doubt remains. */
  private observe(rows: readonly Row[]): boolean {
    const open = [...this.orders, ...this.marks.values()].filter((convention) => !convention.settled);
    for (const convention of open) convention.observe(rows, (row) => this.shape.fits(row));
    return open.some((convention) => convention.inDoubt);
  }

  private async survey(): Promise<void> {
    for await (const rows of this.body()) if (!this.observe(rows)) return;
    this.surveyed = true;
  }

  /** Where commas part the fields, 1.234 is in our own format. Elsewhere it may be a European's 1234. */
  private usualMark(text: string): DecimalMark | undefined {
    const marks = [...this.marks.values()];
    if (marks.some(({ settled }) => settled)) return agreed(marks);
    return (this.table.sheet.delimiter ?? ',') === ',' && text.includes('.') ? '.' : undefined;
  }
}

/** The way of the file's other columns, if those that show one show the same. */
function agreed<Way extends string>(conventions: readonly Convention<Way>[]): Way | undefined {
  const ways = new Set(conventions.flatMap(({ settled }) => settled ?? []));
  return ways.size === 1 ? [...ways][0] : undefined;
}
