import { Arg, Args, Field, FieldResolver, ID, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { compare } from '../../../services/analysis/comparison';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { Index } from '../indices/index-type';
import { DecimalScalar } from '../scalars';
import { PeriodArgs, PeriodFigures } from './period';

const PRICE_A_DAY = 20;

@ObjectType({
  description:
    'An index against a benchmark, in one currency, on the days when both closed. Figures have 12 places. Those from ' +
    'daily returns are null with fewer than two.',
  simpleResolvers: true,
})
class Comparison extends PeriodFigures {
  @Field(() => Int, { description: 'How many daily returns there are.' })
  days!: number;

  @Field(() => DecimalScalar, { description: "The benchmark's return between the same closes." })
  benchmarkReturn!: string;

  @Field(() => DecimalScalar, { description: '`return` less `benchmarkReturn`.' })
  excessReturn!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The sample standard deviation of the differences of the daily returns, × √252.',
  })
  trackingError!: () => string | undefined;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The sample covariance of the daily returns ÷ the benchmark's variance. Null where it has none.",
  })
  beta!: () => string | undefined;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The correlation of the daily returns, from −1 to 1. Null where either has no variance.',
  })
  correlation!: () => string | undefined;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The mean difference of the daily returns × 252 ÷ `trackingError`. Null where that is 0.',
  })
  informationRatio!: () => string | undefined;

  @Cost({ price: (_, index, { widest }) => 5 * (index.constituents + widest.constituents) })
  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      "Half the sum of the absolute differences of the lines' weights at the last close. Null unless both have " +
      'constituents.',
  })
  activeShare!: () => Promise<string | undefined>;
}

@Resolver(() => Index)
export class ComparisonResolver {
  @Heavy()
  @Cost({ price: (args, index) => PRICE_A_DAY * Math.max(1, countLevels(args, index)) })
  @FieldResolver(() => Comparison, {
    nullable: true,
    description:
      'How it did against another index, which may be an external one. Only the closes that the two share count, for ' +
      '`from` and `to` too. Null where they share none, or where either ends before `from`.',
  })
  compare(
    @Root() index: PublishedIndex,
    @Arg('with', () => ID, { description: "The benchmark's code." }) benchmark: string,
    @Args(() => PeriodArgs) args: PeriodArgs,
  ): Promise<Comparison | undefined> {
    return compare(index, benchmark, args);
  }
}
