import type { Definition } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { atPublication } from '../snapshot/visibility';

export interface IndexVersion {
  readonly code: string;
  /** The publication that last calculated the index. Its results stand until the next version. */
  readonly since: number;
  readonly revision: number;
  readonly definition: Definition;
  readonly firstDate: IsoDate | null;
  readonly lastDate: IsoDate | null;
  readonly nextDate: IsoDate | null;
  readonly warnings: readonly string[];
}

export function readIndexVersions(sql: Sql, publication: number): Promise<IndexVersion[]> {
  return sql.query(
    `SELECT index_code AS code, from_publication AS since, revision, definition, first_date AS "firstDate",
            last_date AS "lastDate", next_date AS "nextDate", warnings
     FROM index_versions WHERE ${atPublication('$1')} ORDER BY index_code`,
    [publication],
  );
}
