import { type Kind, KINDS } from '../../core/facts/kinds';
import type { Cell, Listing, RecordBatch } from '../records';
import type { Table } from './table';

export type AddRecord = (cells: readonly Cell[], line: number, currency?: string, listing?: Listing) => void;

/** Gathers a table's records, kind by kind, until they are handed on. */
export class Batches {
  private readonly open: (RecordBatch & {
    rows: (readonly Cell[])[];
    lines: number[];
    currencies: string[];
    listings: Listing[];
  })[] = [];

  constructor(private readonly table: Table) {}

  /** Records are dropped if `--kind` asks for another kind, and cut to their key for a withdrawal. */
  of(kind: Kind, columns: readonly string[]): AddRecord {
    const { kind: wanted = kind, keysOnly } = this.table.options;
    if (wanted !== kind) return () => {};
    const key: readonly string[] = KINDS[kind].key;
    const keeps = (_: unknown, index: number): boolean => !keysOnly || key.includes(columns[index]!);
    const batch: (typeof this.open)[number] = {
      kind,
      columns: columns.filter(keeps),
      rows: [],
      lines: [],
      currencies: [],
      listings: [],
    };
    this.open.push(batch);
    return (cells, line, currency, listing) => {
      if (listing && batch.columns.includes('security')) batch.listings.push(listing);
      if (currency && !keysOnly) batch.currencies[batch.rows.length] = currency;
      batch.rows.push(keysOnly ? cells.filter(keeps) : cells);
      batch.lines.push(line);
    };
  }

  take(): RecordBatch[] {
    return this.open
      .filter(({ rows }) => rows.length > 0)
      .map((batch) => ({
        ...batch,
        rows: batch.rows.splice(0),
        lines: batch.lines.splice(0),
        currencies: batch.currencies.length > 0 ? batch.currencies.splice(0) : undefined,
        listings: batch.listings.length > 0 ? batch.listings.splice(0) : undefined,
      }));
  }
}
