import { type IndexVersion, readIndexVersions } from '../../store/indices/index-versions';
import type { Reader } from './reader';

const ROWS_PER_DEFINITION = 50;

/** Every index at the publication, by code, whoever may see it. */
export function indexVersions(reader: Reader): Promise<IndexVersion[]> {
  return reader.cached(
    `versions ${reader.publication}`,
    () => readIndexVersions(reader.sql, reader.publication),
    (versions) => versions.length * ROWS_PER_DEFINITION,
  );
}
