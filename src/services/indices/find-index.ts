import { UserError } from '../../core/errors';
import { READ_ALL } from '../snapshot/access';
import { latestPublication } from '../snapshot/latest-publication';
import { type PublishedIndex, Snapshot, type Sql } from '../snapshot/snapshot';

/** The newest publication, or the one named, with every index in view. */
export async function snapshotAt(sql: Sql, knownAt?: string): Promise<Snapshot> {
  return new Snapshot(sql, await latestPublication(sql), READ_ALL).knownAt(knownAt);
}

/** An index that the caller may not see gets the same answer as one that does not exist. */
export async function findIndex(snapshot: Snapshot, code: string): Promise<PublishedIndex> {
  const index = await snapshot.visible.index(code);
  if (index) return index;
  const codes = (await snapshot.visible.indices()).map((each) => each.code);
  const remedy = codes.length > 0 ? `The indices are ${codes.join(', ')}.` : 'Run `groundrules calculate` first.';
  throw new UserError('UNKNOWN_INDEX', `No index "${code}" is published. ${remedy}`);
}
