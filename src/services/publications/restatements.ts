import { type Definition, listedSecurities, universesOf } from '../../core/definition/definition';
import type { Sql } from '../../store/connection/database';
import { UNDATED } from '../../store/import/fact-table';
import { readIndexVersions } from '../../store/indices/index-versions';
import { type CorrectedFactRow, type FactScope, readCorrectedFacts } from '../../store/publications/corrected-facts';
import { type LevelChangeRow, readLevelChanges } from '../../store/publications/level-changes';
import { readRestatements, type RestatementRow } from '../../store/publications/restatements';
import { type RowChange, rowChange } from './level-changes';

const FACTS_LISTED = 20;

export interface ServedFact extends Pick<CorrectedFactRow, 'kind' | 'subject' | 'date'> {
  readonly change: RowChange;
  /** The columns that have a value on either side. */
  readonly values: readonly { readonly column: string; readonly before?: string; readonly after?: string }[];
}

export interface RestatementReport extends RestatementRow {
  /** The old and new levels where they differ most. */
  readonly largest?: LevelChangeRow;
  /** The first few of `factCount`. */
  readonly facts: readonly ServedFact[];
  readonly factCount: number;
}

/** What a publication restated, by index. It keeps nothing, so it can read one that will never be committed. */
export async function restatementsOf(sql: Sql, publication: number): Promise<RestatementReport[]> {
  const rows = await readRestatements(sql, [publication]);
  const definitions = (await readIndexVersions(sql, publication)).map(({ definition }) => definition);
  const reports: RestatementReport[] = [];
  for (const row of rows) {
    const scope = scopeBehind(row.definition, definitions);
    const facts = await readCorrectedFacts(sql, row, scope, 0, FACTS_LISTED);
    const largest = await largestOf(sql, row);
    reports.push({ ...row, largest, facts: facts.rows.map(serveFact), factCount: facts.total });
  }
  return reports;
}

/** The facts that bear on an index, and on those among `definitions` that it is drawn or derived from. */
export function scopeBehind(definition: Definition, definitions: readonly Definition[]): FactScope {
  const behind = new Set([definition]);
  for (const { parent, underlying } of behind) {
    for (const other of definitions) if (other.code === (parent ?? underlying?.index)) behind.add(other);
  }
  const line = [...behind];
  return {
    universes: line.flatMap(universesOf),
    indices: line.map(({ code }) => code),
    calendars: line.flatMap(({ calendar }) => calendar ?? []),
    interestRates: line.flatMap(({ leverage }) => leverage?.interest ?? []),
    listed: line.flatMap(listedSecurities),
    candidates: true,
  };
}

export function serveFact(row: CorrectedFactRow): ServedFact {
  const { kind, subject, date, before, after } = row;
  // Keys cannot be NULL in the store, which has stand-ins for an empty one.
  const given = (value?: string | null): string | undefined => (value && value !== UNDATED ? value : undefined);
  const values = Object.keys({ ...before, ...after })
    .map((column) => ({ column, before: given(before?.[column]), after: given(after?.[column]) }))
    .filter((value) => value.before ?? value.after);
  return { kind, subject, date, change: rowChange(row), values };
}

async function largestOf(sql: Sql, row: RestatementRow): Promise<LevelChangeRow | undefined> {
  const { publication, indexCode, largestDifferenceDate: date, largestDifferenceCurrency: currency } = row;
  if (!date || !currency) return undefined;
  const difference = { since: publication - 1, publication, codes: [indexCode], currency, from: date };
  return (await readLevelChanges(sql, difference, 1))[0];
}
