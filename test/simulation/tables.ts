import { type Kind, KIND_NAMES, KINDS } from '../../src/core/facts/kinds';
import type { Random } from '../../src/demo/random';
import type { Row, Tables } from '../demo/market-tables';

export function csvOf(rows: Row[], columns: string[]) {
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))].join('\n') + '\n';
}

/** A file for each kind that has rows. */
export function filesOf(tables: Partial<Tables>) {
  const kinds = KIND_NAMES.filter((kind) => tables[kind]?.length);
  return Object.fromEntries(kinds.map((kind) => [`${kind}.csv`, csvOf(tables[kind]!, columnsOf(kind))]));
}

export function columnsOf(kind: Kind) {
  return Object.keys(KINDS[kind].columns);
}

/** The data as it stood on the evening of `day`: no later row, no later listing, and no membership's later end. */
export function knownOn(tables: Tables, day: string) {
  const known = Object.fromEntries(
    KIND_NAMES.map((kind) => [kind, tables[kind].filter((row) => row[KINDS[kind].dated] <= day)]),
  ) as Tables;
  known.securities = known.securities.filter((row) => row.listed <= day);
  known.universes = known.universes.map((row) => (row.to >= day ? { ...row, to: '' } : row));
  // An exchange publishes its holidays in advance.
  known.holidays = tables.holidays;
  return known;
}

export function shuffled<Item>(items: readonly Item[], random: Random) {
  return items
    .map((item) => ({ item, place: random.next() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}
