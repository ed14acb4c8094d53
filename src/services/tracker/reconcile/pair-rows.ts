import { groupBy } from '../../../core/values/order';

export interface Pair<Row> {
  readonly theirs?: Row;
  readonly ours?: Row;
}

/**
 * Pairs rows by each key in turn, the strictest first, and those with equal keys in their order. The pairs come in the
 * order of their rows, and then come our rows that are left over.
 */
export function pairRows<Row>(
  theirs: readonly Row[],
  ours: readonly Row[],
  keys: readonly ((row: Row) => unknown)[],
): Pair<Row>[] {
  const partners = new Map<Row, Row>();
  const unpaired = new Set(ours);
  for (const keyOf of keys) {
    const waiting = groupBy(unpaired, (row) => JSON.stringify(keyOf(row)));
    for (const row of theirs) {
      const partner = partners.has(row) ? undefined : waiting.get(JSON.stringify(keyOf(row)))?.shift();
      if (partner === undefined) continue;
      partners.set(row, partner);
      unpaired.delete(partner);
    }
  }
  return [
    ...theirs.map((row) => ({ theirs: row, ours: partners.get(row) })),
    ...[...unpaired].map((row) => ({ ours: row })),
  ];
}
