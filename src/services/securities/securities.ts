import { UserError } from '../../core/errors';
import type { Profile } from '../../core/facts/facts';
import { type IsoDate, later } from '../../core/values/date';
import { type Page, Pager, type Paging } from '../snapshot/paging';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';
import { type DescribedSecurity, Directory } from './directory';
import { matcher } from './security-match';

export interface SearchQuery extends Paging {
  readonly search?: string | null;
  readonly asOf?: IsoDate | null;
}

interface Catalogue {
  readonly directory: Directory;
  readonly date?: IsoDate;
  readonly isVisible: (security: string) => boolean;
}

/** A former code matches less well than any present one. */
const FORMER = 3;

/** By id; else by ISIN or SEDOL, as they stood on that date; else by one that it has had at any time. */
export async function findSecurity(
  snapshot: Snapshot,
  id: string,
  asOf?: IsoDate | null,
): Promise<DescribedSecurity | undefined> {
  const { directory, date, isVisible } = await catalogueOf(snapshot, asOf);
  if (directory.profiles.has(id) && isVisible(id)) return directory.describe(id, date);
  const code = id.toUpperCase();
  const hasCode = ({ isin, sedol }: Pick<Profile, 'isin' | 'sedol'>): boolean => isin === code || sedol === code;
  const holders: DescribedSecurity[] = [];
  for (const [security, history] of directory.profiles) {
    if (history.some(hasCode) && isVisible(security)) holders.push(directory.describe(security, date));
  }
  return holders.find(hasCode) ?? holders[0];
}

/** The best matches first, then by id. */
export async function searchSecurities(snapshot: Snapshot, query: SearchQuery): Promise<Page<DescribedSecurity>> {
  const pager = await Pager.open(snapshot, query);
  const { directory, date, isVisible } = await catalogueOf(pager.snapshot, query.asOf);
  const match = query.search ? matcher(query.search) : () => 0;
  const found: { security: string; score: number }[] = [];
  for (const [security, history] of directory.profiles) {
    if (!isVisible(security)) continue;
    const present = directory.profile(security, date);
    const score = Math.min(
      ...history.map((profile) => (match(security, profile) ?? Infinity) + (profile === present ? 0 : FORMER)),
    );
    if (score < Infinity) found.push({ security, score });
  }
  found.sort((a, b) => a.score - b.score);
  const page = await pager.slice(['securities', query.search, query.asOf], found);
  return { ...page, nodes: page.nodes.map(({ security }) => directory.describe(security, date)) };
}

/** The securities that the publication knew. With no date, they are described as on the last day calculated. */
async function catalogueOf(snapshot: Snapshot, asOf?: IsoDate | null): Promise<Catalogue> {
  const [revision, indices, visible] = await Promise.all([
    snapshot.revision(),
    snapshot.visible.indices(),
    snapshot.visible.securities(),
  ]);
  const lastDates = indices.flatMap(({ lastDate }) => lastDate ?? []);
  return {
    directory: await Directory.at(snapshot, revision),
    date: asOf ?? (lastDates.length > 0 ? lastDates.reduce(later) : undefined),
    isVisible: (security) => visible?.has(security) ?? true,
  };
}

/** A security by id, ISIN or SEDOL, as the index knows it. One that the caller may not see is unknown. */
export async function knownSecurity(index: PublishedIndex, asked: string, date?: IsoDate): Promise<DescribedSecurity> {
  const [found, directory] = await Promise.all([findSecurity(index.snapshot, asked, date), Directory.of(index)]);
  if (found) return directory.profiles.has(found.securityId) ? directory.describe(found.securityId, date) : found;
  throw new UserError(
    'UNKNOWN_SECURITY',
    `There is no security "${asked}". Give an id, ISIN or SEDOL; \`securities\` searches by name.`,
  );
}
