import { type Database, inSnapshot } from '../../store/connection/database';
import { latestRevision } from '../../store/import/revisions';
import { findIndex, snapshotAt } from '../indices/find-index';
import { type DataWarning, dataWarnings } from './data-warnings';
import { inTurn } from './in-turn';
import { type WeighedWarning, weighWarnings } from './weigh-warnings';

/** The warnings that stand now, oldest first, or those that touch an index as last published, heaviest first. */
export function listWarnings(database: Database, code?: string): Promise<(DataWarning | WeighedWarning)[]> {
  return inSnapshot(database, async (sql) => {
    const warnings = await dataWarnings(sql, { revision: await latestRevision(sql) });
    return code === undefined
      ? warnings
      : weighWarnings(await findIndex(await snapshotAt(inTurn(sql)), code), warnings);
  });
}
