import { rulesOn } from '../../core/definition/definition';
import { hasConstituents } from '../../core/definition/traits';
import { matcher } from '../securities/security-match';
import { checkFirst } from '../snapshot/paging';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';

export enum IndexFeature {
  LEVELS = 'LEVELS',
  CONSTITUENTS = 'CONSTITUENTS',
  REVIEWS = 'REVIEWS',
}

export interface IndicesQuery {
  readonly codes?: readonly string[] | null;
  readonly search?: string | null;
  readonly having?: IndexFeature | null;
  readonly first?: number | null;
}

const HAS: Record<IndexFeature, (index: PublishedIndex) => boolean> = {
  LEVELS: ({ lastDate }) => lastDate !== undefined,
  CONSTITUENTS: (index) => HAS.LEVELS(index) && hasConstituents(index.definition),
  REVIEWS: ({ definition, lastDate }) => {
    const rules = lastDate === undefined ? undefined : rulesOn(definition, lastDate);
    return Boolean(rules?.reviews?.length || rules?.rebalances?.length);
  },
};

/** By code, but with a search the best matches first. */
export async function listIndices(snapshot: Snapshot, query: IndicesQuery): Promise<PublishedIndex[]> {
  const { codes, search, having, first } = query;
  checkFirst(first ?? 0);
  const match = search ? matcher(search) : () => 0;
  return (await snapshot.visible.indices())
    .filter((index) => (codes?.includes(index.code) ?? true) && (!having || HAS[having](index)))
    .map((index) => ({ index, score: match(index.code, { name: index.name }) ?? Infinity }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .slice(0, first ?? undefined)
    .map(({ index }) => index);
}

/** The index at the head of its line of parents and underlying indices, as far up as the caller may see. */
export async function familyOf(index: PublishedIndex): Promise<PublishedIndex> {
  const line = [index];
  for (const { definition } of line) {
    const code = definition.parent ?? definition.underlying?.index;
    const parent = code === undefined ? undefined : await index.snapshot.visible.index(code);
    if (parent && !line.includes(parent)) line.push(parent);
  }
  return line.at(-1) ?? index;
}
