import { type Kind, KINDS, type KindSpec } from '../../core/facts/kinds';
import { COPY_NULL, copyField } from '../connection/copy';
import type { Transaction } from '../connection/database';
import { CopyChannel } from './copy-channel';
import { columnList, type FactTable, factTable, UNDATED } from './fact-table';

const MAX_BUFFERED_CHARACTERS = 1 << 20;

/** Rows of one kind, each with a cell for each of `columns`. */
export interface Rows {
  readonly kind: Kind;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | null)[])[];
  readonly lines: readonly number[];
}

/** Holds rows in temporary tables, as their files gave them, until they can be compared with the store. */
export class Staging {
  /** The kinds that have a table. */
  readonly kinds = new Set<Kind>();
  readonly channel: CopyChannel;
  private readonly buffers = new Map<Kind, string>();

  constructor(private readonly transaction: Transaction) {
    this.channel = new CopyChannel(transaction);
  }

  async add({ kind, columns, rows, lines }: Rows, file: number): Promise<void> {
    if (rows.length === 0) return;
    const table = factTable(kind);
    const positions = table.columns.map((column) => columns.indexOf(column));
    const blanks = table.columns.map((column) => blankOf(table, column));
    const types: KindSpec['columns'] = KINDS[kind].columns;
    const isText = table.columns.map((column) => types[column] === 'text');
    const supplied = positions.reduce((bits, position, bit) => (position < 0 ? bits : bits | (1 << bit)), 0);
    let text = this.buffers.get(kind) ?? '';
    rows.forEach((row, index) => {
      text += `${file}\t${lines[index]}\t${supplied}`;
      positions.forEach((position, column) => {
        const cell = position < 0 ? null : row[position];
        text += `\t${cell === null ? blanks[column] : isText[column] ? copyField(cell) : cell}`;
      });
      text += '\n';
    });
    this.buffers.set(kind, text);
    if (text.length > MAX_BUFFERED_CHARACTERS) await this.send(table);
  }

  /** Sends what is buffered, and frees the connection for other statements. */
  async finish(): Promise<void> {
    for (const kind of this.buffers.keys()) await this.send(factTable(kind));
    await this.channel.finish();
    for (const kind of this.kinds) await this.transaction.query(`ANALYZE ${factTable(kind).staged}`);
  }

  private async send({ kind, name, columns, staged }: FactTable): Promise<void> {
    if (!this.kinds.has(kind)) {
      await this.channel.finish();
      await this.transaction.query(
        `CREATE TEMPORARY TABLE ${staged} ON COMMIT DROP AS
         SELECT 0 AS file, 0 AS line, 0 AS supplied, ${columnList(columns)} FROM ${name} WITH NO DATA`,
      );
      this.kinds.add(kind);
    }
    await this.channel.write(staged, this.buffers.get(kind) ?? '');
    this.buffers.delete(kind);
  }
}

/** A key cannot hold NULL. */
function blankOf(table: FactTable, column: string): string {
  if (!table.key.includes(column)) return COPY_NULL;
  return column === table.dated ? UNDATED : '';
}
