import { Arg, Ctx, ID, Resolver, Root, type SubscribeResolverData, Subscription } from 'type-graphql';
import type { Board } from '../../../services/live/live-feed';
import { notLive } from '../../../services/live/operate';
import { publicationAt } from '../../../services/publications/publications';
import { Cost } from '../../limits/field-marks';
import { Publication } from '../publications/publication';
import { type LiveContext, serviceOf } from './live-context';
import { LiveLevel, serveLiveLevel } from './live-level';

const USUAL_INDICES = 20;

type Codes = readonly string[] | null | undefined;

/** Every event names a publication, and is resolved in a context of its own at that one. */
@Resolver()
export class SubscriptionResolver {
  @Cost({ rows: ({ indices }) => (Array.isArray(indices) ? indices.length : USUAL_INDICES) })
  @Subscription(() => [LiveLevel], {
    description:
      'The levels of these indices, by code: at once, and again whenever any of them changes. ' +
      'A subscriber that falls behind skips to the latest.',
    subscribe: followLevels,
  })
  liveLevels(
    @Root() { levels }: Board,
    @Arg('indices', () => [ID], { nullable: true, description: 'Their codes. Left out, every real-time index.' })
    codes: Codes,
    @Ctx() context: LiveContext,
  ): LiveLevel[] {
    return levels.filter(wanted(codes, context)).map((level) => serveLiveLevel(level, context.access));
  }

  @Subscription(() => Publication, {
    description: 'Each publication made from now on, in order.',
    subscribe: ({ context }: SubscribeResolverData<unknown, object, LiveContext>) =>
      serviceOf(context).feed.publications(context.publication),
  })
  newPublication(@Ctx() { snapshot }: LiveContext): Promise<Publication | undefined> {
    return publicationAt(snapshot);
  }
}

async function followLevels({
  args: { indices: codes },
  context,
}: SubscribeResolverData<unknown, { indices?: Codes }, LiveContext>): Promise<AsyncIterable<Board>> {
  for (const code of new Set(codes)) {
    const index = await context.snapshot.visible.index(code);
    if (!index?.definition.live || !index.lastDate) throw notLive(code);
  }
  return serviceOf(context).feed.levels(wanted(codes, context));
}

function wanted(codes: Codes, { access }: LiveContext): (level: { readonly code: string }) => boolean {
  const asked = codes && new Set(codes);
  return ({ code }) => (asked?.has(code) ?? true) && (access.indices?.has(code) ?? true);
}
