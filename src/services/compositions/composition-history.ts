import { hasConstituents } from '../../core/definition/traits';
import { type Interval, sampledDays } from '../levels/levels';
import { type DateRange, type Page, Pager, type Paging } from '../snapshot/paging';
import type { PublishedIndex } from '../snapshot/snapshot';
import { IndexComposition } from './composition';

/** The composition at each close in a range, or at the last of each period in it. */
export async function compositionsOf(
  asked: PublishedIndex,
  query: DateRange & Paging & { readonly interval: Interval },
): Promise<Page<IndexComposition>> {
  const pager = await Pager.open(asked.snapshot, query);
  const index = await pager.index(asked);
  const identity = ['compositions', index.code, query.from, query.to, query.interval];
  const page = await pager.slice(identity, hasConstituents(index.definition) ? await sampledDays(index, query) : []);
  const compositions = await Promise.all(page.nodes.map((date) => IndexComposition.of(index, date)));
  return { ...page, nodes: compositions.flatMap((composition) => composition ?? []) };
}
