import { Args, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { attributionOf } from '../../../services/analysis/contributions';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels } from '../../limits/count-levels';
import { Cost } from '../../limits/field-marks';
import { Index } from '../indices/index-type';
import { DecimalScalar } from '../scalars';
import { Security } from '../securities/security';
import { PeriodArgs, PeriodReturn } from './period';

/** Ten years of 700 constituents fit in one request. */
const CONSTITUENT_DAYS_A_UNIT = 2.5;

@ObjectType({ description: "One line's part of an index's return.", simpleResolvers: true })
class Contribution {
  @Field(() => Security, { description: "The line, as described at the period's end." })
  security!: Security;

  @Field(() => DecimalScalar, { description: 'A fraction, so 0.01 is one percentage point of the return.' })
  contribution!: string;
}

@ObjectType({
  description:
    "An index's return, split among the lines that it held. Each day's contributions are scaled by the index's " +
    'growth up to that day, so that they add up to the return, to rounding.',
  simpleResolvers: true,
})
class Attribution extends PeriodReturn {
  @Cost({ rows: (_, index) => 2 * index.constituents })
  @Field(() => [Contribution], { description: 'Every line held in the period, largest first.' })
  contributions!: readonly Contribution[];

  @Field(() => DecimalScalar, {
    description: 'What belongs to no line. It is 0 unless the index was empty on some day.',
  })
  unattributed!: string;
}

@Resolver(() => Index)
export class AttributionResolver {
  @Cost({ price: (args, index) => (countLevels(args, index) * index.constituents) / CONSTITUENT_DAYS_A_UNIT })
  @FieldResolver(() => Attribution, {
    nullable: true,
    description: "Each constituent's contribution between two closes, linked through reviews and corporate actions.",
  })
  attribution(
    @Root() index: PublishedIndex,
    @Args(() => PeriodArgs) args: PeriodArgs,
  ): Promise<Attribution | undefined> {
    return attributionOf(index, args);
  }
}
