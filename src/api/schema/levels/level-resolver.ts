import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { dayChangeOf } from '../../../services/levels/day-change';
import { Interval, levelOf, type LevelRow, levelsOf } from '../../../services/levels/levels';
import { MAX_PAGE_SIZE } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import type { Context } from '../../context';
import { derivesLevels } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { AsOfArg, rangeArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { describeEnum } from '../describe-enum';
import { Index } from '../indices/index-type';
import { CurrencyScalar } from '../scalars';
import { DayChange, Level, LevelConnection } from './level';

const CURRENCY = {
  nullable: true,
  description: "LOCAL, or any currency with rates from the launch day on. Left out, the index's own.",
};

describeEnum(Interval, 'Interval', 'How often a history is sampled.', {
  DAY: 'Every calculation day.',
  WEEK: 'The last calculation day of each week.',
  MONTH: 'The last calculation day of each month.',
  QUARTER: 'The last calculation day of each calendar quarter.',
  YEAR: 'The last calculation day of each year.',
});

@ArgsType()
class LevelsArgs extends rangeArgs(MAX_PAGE_SIZE) {
  @Field(() => CurrencyScalar, CURRENCY)
  currency?: string;

  @Field(() => Interval, {
    defaultValue: Interval.DAY,
    description: 'A period that `to` or the end of the history cuts short gives its last day so far.',
  })
  interval!: Interval;

  @Field(() => Int, {
    nullable: true,
    description: 'In place of `first`: so many rows from the end, still oldest first.',
  })
  last?: number;

  @Field(() => String, {
    nullable: true,
    description: "Only the rows before this cursor, such as a page's `startCursor`.",
  })
  before?: string;
}

@Resolver(() => Index)
export class LevelResolver {
  @FieldResolver(() => Level, { nullable: true, description: 'The close on one day.' })
  level(
    @Root() index: PublishedIndex,
    @AsOfArg() asOf?: string,
    @Arg('currency', () => CurrencyScalar, CURRENCY) currency?: string,
  ): Promise<Level | undefined> {
    return levelOf(index, asOf, currency);
  }

  @Heavy(derivesLevels)
  @FieldResolver(() => LevelConnection, { description: 'The history of closes, oldest first.' })
  async levels(@Root() index: PublishedIndex, @Args(() => LevelsArgs) args: LevelsArgs): Promise<Connection<Level>> {
    return connection(await levelsOf(index, args));
  }
}

@Resolver(() => Level)
export class DayChangeResolver {
  @Cost({ price: 30 })
  @FieldResolver(() => DayChange, {
    nullable: true,
    description: 'Its move from the close before, whatever the interval. Null on the launch day, and in a LevelChange.',
  })
  dayChange(@Root() level: LevelRow, @Ctx() { snapshot }: Context): Promise<DayChange | undefined> {
    return dayChangeOf(snapshot, level);
  }
}
