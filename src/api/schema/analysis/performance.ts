import { Args, Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { Performance as Figures } from '../../../services/analysis/performance';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { Index } from '../indices/index-type';
import { DateScalar, DecimalScalar } from '../scalars';
import { PeriodArgs, PeriodFigures } from './period';

const PRICE_A_DAY = 5;

@ObjectType({ description: 'A fall from one close to a later one.', simpleResolvers: true })
class Drawdown {
  @Field(() => DecimalScalar, { description: 'The return from peak to trough, so -0.2 is a fall of a fifth.' })
  depth!: string;

  @Field(() => DateScalar, { description: 'The last day at the high that it fell from.' })
  peakDate!: string;

  @Field(() => DateScalar, { description: 'The day of the low.' })
  troughDate!: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'The first day back at the peak; null if that is not in the period.',
  })
  recoveryDate?: string;
}

@ObjectType({
  description: "A calendar year's return, or the part of it that is in the period.",
  simpleResolvers: true,
})
class YearReturn {
  @Field(() => Int, { description: 'The year.' })
  year!: number;

  @Field(() => DateScalar, { description: "The last close of the year before, or the period's start." })
  from!: string;

  @Field(() => DateScalar, { description: "The last close of the year, or the period's end." })
  to!: string;

  @Field(() => DecimalScalar, { description: 'The return between them.' })
  return!: string;
}

@ObjectType({ description: 'How an index did between two closes. Fractions have 12 places.', simpleResolvers: true })
class Performance extends PeriodFigures {
  @Field(() => DecimalScalar, {
    nullable: true,
    description: '(1 + return)^(365.25 ÷ days) − 1. Null for a period under a year.',
  })
  annualisedReturn?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The sample standard deviation of the daily returns, × √252. Null with fewer than two.',
  })
  volatility?: string;

  @Field(() => Drawdown, { nullable: true, description: 'The deepest fall; null if it never fell.' })
  maximumDrawdown?: Drawdown;

  @Field(() => [YearReturn], { description: 'Oldest first.' })
  calendarYears!: YearReturn[];

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      "The XD adjustments of the twelve months to the period's end ÷ the price level there: after tax for " +
      'NET_TOTAL, and otherwise gross. Null where the index is under a year old.',
  })
  dividendYield!: () => Promise<string | undefined>;
}

@Resolver(() => Index)
export class PerformanceResolver {
  @Heavy()
  @Cost({ price: (args, index) => PRICE_A_DAY * countLevels(args, index) })
  @FieldResolver(() => Performance, { nullable: true, description: 'Return and risk between two closes.' })
  performance(
    @Root() index: PublishedIndex,
    @Args(() => PeriodArgs) args: PeriodArgs,
  ): Promise<Performance | undefined> {
    return Figures.of(index, args);
  }
}
