import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import type { PublishedIndex } from '../snapshot/published-index';
import { type DescribedSecurity, Directory } from './directory';
import { findSecurity } from './securities';

/** A security by id, ISIN or SEDOL, as the index knows it. One that the caller may not see is unknown. */
export async function knownSecurity(index: PublishedIndex, asked: string, date?: IsoDate): Promise<DescribedSecurity> {
  const [found, directory] = await Promise.all([findSecurity(index.snapshot, asked, date), Directory.of(index)]);
  if (found) return directory.profiles.has(found.securityId) ? directory.describe(found.securityId, date) : found;
  throw new UserError(
    'UNKNOWN_SECURITY',
    `There is no security "${asked}". Give an id, ISIN or SEDOL; \`securities\` searches by name.`,
  );
}
