import { Arg, Args, Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { Grouping } from '../../../services/analysis/breakdown';
import {
  type Attribution as Figures,
  attributionOf,
  contributionsBy,
  extremes,
} from '../../../services/analysis/contributions';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { Index } from '../indices/index-type';
import { DecimalScalar } from '../scalars';
import { Security } from '../securities/security';
import { GROUP_COST, LineGroup } from './breakdown';
import { PeriodArgs, PeriodFigures } from './period';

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
class Attribution extends PeriodFigures {
  @Cost({ rows: (_, index) => 2 * index.constituents })
  @Field(() => [Contribution], { description: 'Every line held in the period, largest first.' })
  contributions!: readonly Contribution[];

  @Field(() => DecimalScalar, {
    description: 'What belongs to no line. It is 0 unless the index was empty on some day.',
  })
  unattributed!: string;
}

@ObjectType({ description: "A group of lines' part of an index's return.", simpleResolvers: true })
class GroupContribution extends LineGroup {
  @Field(() => DecimalScalar, { description: "The sum of its lines' contributions." })
  contribution!: string;
}

const FirstArg = (): ReturnType<typeof Arg> => Arg('first', () => Int, { defaultValue: 10, description: 'How many.' });

@Resolver(() => Attribution)
export class ContributorResolver {
  @Cost({ rows: (_, index) => 2 * index.constituents })
  @FieldResolver(() => [Contribution], { description: 'The lines that added most, the best first.' })
  largest(@Root() attribution: Figures, @FirstArg() first: number): Contribution[] {
    return extremes(attribution, 'largest', first);
  }

  @Cost({ rows: (_, index) => 2 * index.constituents })
  @FieldResolver(() => [Contribution], { description: 'The lines that added least or lost most, the worst first.' })
  smallest(@Root() attribution: Figures, @FirstArg() first: number): Contribution[] {
    return extremes(attribution, 'smallest', first);
  }

  @Cost(GROUP_COST)
  @FieldResolver(() => [GroupContribution], {
    description:
      "The contributions by group, largest first. A line counts in the group that it has at the period's end.",
  })
  groups(
    @Root() attribution: Figures,
    @Arg('by', () => Grouping, { description: 'What to group by.' }) by: Grouping,
  ): Promise<GroupContribution[]> {
    return contributionsBy(attribution, by);
  }
}

@Resolver(() => Index)
export class AttributionResolver {
  @Heavy()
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
