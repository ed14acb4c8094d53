import { Args, ArgsType, Ctx, Field, FieldResolver, Resolver, Root } from 'type-graphql';
import { SAMPLE_SECONDS } from '../../../core/live/intraday-sample';
import { intradayLevelsOf } from '../../../services/live/intraday-history';
import { readLiveLevels, REAL_CLOCK } from '../../../services/live/standings';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Cost, Volatile } from '../../limits/field-marks';
import { pagingArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { DateTimeScalar } from '../scalars';
import type { LiveContext } from './live-context';
import { IntradayLevel, IntradayLevelConnection, LiveLevel, serveLiveLevel } from './live-level';

const PAGE_SIZE = 1000;
const NOT_IN_THE_PAST = 'Null for an index that is end of day only, and under the `knownAt` of an earlier publication.';

@ArgsType()
class IntradayArgs extends pagingArgs(PAGE_SIZE) {
  @Field(() => DateTimeScalar, {
    nullable: true,
    description: 'The first time to include. Left out, the start of today in London, or of the day of `to`.',
  })
  from?: Date | null;

  @Field(() => DateTimeScalar, { nullable: true, description: 'The last time to include.' })
  to?: Date | null;
}

@Resolver(() => Index)
export class LiveResolver {
  @Volatile()
  @FieldResolver(() => LiveLevel, { nullable: true, description: `Its level now. ${NOT_IN_THE_PAST}` })
  async live(@Root() index: PublishedIndex, @Ctx() context: LiveContext): Promise<LiveLevel | undefined> {
    if (!isLive(index, context)) return undefined;
    const { live, primary, sql, publication, snapshot, access } = context;
    const levels = await snapshot.once('live levels', () =>
      readLiveLevels(live?.database ?? primary ?? sql, publication, live?.clock ?? REAL_CLOCK),
    );
    const level = levels.find(({ code }) => code === index.code);
    return level && serveLiveLevel(level, access);
  }

  @Volatile()
  @Cost({ price: 100 })
  @FieldResolver(() => IntradayLevelConnection, {
    nullable: true,
    description:
      `Its real-time history, oldest first: each change of status, and the level at most once in ${SAMPLE_SECONDS} ` +
      `seconds. ${NOT_IN_THE_PAST}`,
  })
  async intradayLevels(
    @Root() index: PublishedIndex,
    @Args(() => IntradayArgs) args: IntradayArgs,
    @Ctx() context: LiveContext,
  ): Promise<Connection<IntradayLevel> | undefined> {
    if (!isLive(index, context)) return undefined;
    const { live, primary, sql } = context;
    const page = await intradayLevelsOf(primary ?? sql, index, args, (live?.clock ?? REAL_CLOCK).now());
    return connection({ ...page, nodes: page.nodes.map((level) => ({ ...level, time: new Date(level.time) })) });
  }
}

function isLive({ definition, snapshot }: PublishedIndex, { publication }: LiveContext): boolean {
  return definition.live !== undefined && snapshot.publication === publication;
}
