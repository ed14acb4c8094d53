import { type Kind, KIND_NAMES, KINDS } from '../../src/core/facts/kinds';
import { groupBy } from '../../src/core/values/order';
import type { Row, Tables } from '../demo/market-tables';

/** The rows under each key, which is `kind` and then its key columns. An empty list withdraws a key. */
export type Entries = Map<string, Row[]>;

export function entriesOf(tables: Partial<Tables>): Entries {
  const keyOf = (kind: Kind, row: Row) => [kind, ...KINDS[kind].key.map((column) => row[column] ?? '')].join();
  return new Map(KIND_NAMES.flatMap((kind) => [...groupBy(tables[kind] ?? [], (row) => keyOf(kind, row))]));
}

export function tablesOf(entries: Entries) {
  const tables = Object.fromEntries(KIND_NAMES.map((kind) => [kind, [] as Row[]])) as Tables;
  for (const [key, rows] of entries) tables[key.split(',')[0] as Kind].push(...rows);
  return tables;
}

/** What the store should hold, kept apart from the store's own account of its revisions. */
export class Ledger {
  private readonly entries: Entries = new Map();
  private readonly replaced = new Map<number, Entries>();

  get tables() {
    return tablesOf(this.entries);
  }

  get revisions() {
    return [...this.replaced.keys()];
  }

  /** No revision means that the store found nothing to change. */
  record(revision: number | undefined, changes: Entries) {
    const before: Entries = new Map();
    for (const [key, rows] of changes) {
      const stored = this.entries.get(key) ?? [];
      if (JSON.stringify(stored) !== JSON.stringify(rows)) before.set(key, stored);
      this.entries.set(key, rows);
    }
    if (revision) this.replaced.set(revision, before);
  }

  recordRevert(revision: number | undefined, target: number) {
    this.record(revision, this.replaced.get(target)!);
  }
}
