import { groupBy } from '../../core/values/order';
import { definitionChanges, type KeyChange } from '../../formats/definitions/definition-changes';
import type { Sql } from '../../store/connection/database';
import { readRedefinitions } from '../../store/publications/publications';
import type { Batch } from '../snapshot/snapshot';
import type { ServedPublication } from './publications';

export interface DefinitionChange extends KeyChange {
  readonly indexCode: string;
}

/** What each publication changed in the definitions of the indices that were published before it. */
export async function readDefinitionChanges(sql: Sql, publications: readonly number[]): Promise<DefinitionChange[][]> {
  const rows = groupBy(await readRedefinitions(sql, publications), ({ publication }) => publication);
  return publications.map((id) =>
    (rows.get(id) ?? []).flatMap(({ before, after }) =>
      definitionChanges(before, after).map((change) => ({ indexCode: after.code, ...change })),
    ),
  );
}

const loadChanges: Batch<number, DefinitionChange[]> = ({ sql }, ids) => readDefinitionChanges(sql, ids);

/** A key's value can name any index, so a limited caller is given none. */
export async function definitionChangesIn({ snapshot, id }: ServedPublication): Promise<DefinitionChange[]> {
  return snapshot.visible.everything ? snapshot.load(loadChanges, id) : [];
}
