import { Arg, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { compositionDifference } from '../../../services/analysis/composition-difference';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Cost, Heavy } from '../../limits/field-marks';
import { Index } from '../indices/index-type';
import { DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';

const Lines = Cost({ rows: (_, index) => index.constituents });

@ObjectType({ description: "One line's weight at two closes.", simpleResolvers: true })
class WeightChange {
  @Field(() => Security, { description: 'The line, as described at the later close at which it was held.' })
  security!: Security;

  @Field(() => DecimalScalar, { nullable: true, description: 'At the first close; null if it was not held.' })
  weightBefore?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'At the second close; null if it was not held.' })
  weightAfter?: string;

  @Field(() => DecimalScalar, { description: 'The second less the first.' })
  change!: string;
}

@ObjectType({
  description: 'Two compositions compared. Each list has the largest change first, up or down.',
  simpleResolvers: true,
})
class CompositionDifference {
  @Field(() => DateScalar, { description: 'The first close.' })
  from!: string;

  @Field(() => DateScalar, { description: 'The second close.' })
  to!: string;

  @Lines
  @Field(() => [WeightChange], { description: 'The lines held only at the second.' })
  added!: readonly WeightChange[];

  @Lines
  @Field(() => [WeightChange], { description: 'The lines held only at the first.' })
  removed!: readonly WeightChange[];

  @Lines
  @Field(() => [WeightChange], { description: 'The lines held at both.' })
  kept!: readonly WeightChange[];
}

@Resolver(() => Index)
export class CompositionDifferenceResolver {
  @Heavy()
  @Cost({ price: (_, index) => 10 * index.constituents })
  @FieldResolver(() => CompositionDifference, {
    nullable: true,
    description:
      "How the constituents and weights differ between two closes; null if either is before the index's first day.",
  })
  compositionDifference(
    @Root() index: PublishedIndex,
    @Arg('from', () => DateScalar, { description: 'Stands for the last close on or before it.' }) from: string,
    @Arg('to', () => DateScalar, { nullable: true, description: 'The same; left out, the latest.' }) to?: string,
  ): Promise<CompositionDifference | undefined> {
    return compositionDifference(index, from, to);
  }
}
