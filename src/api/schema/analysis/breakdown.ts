import { Arg, Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { breakdownOf, Grouping } from '../../../services/analysis/breakdown';
import type { IndexComposition } from '../../../services/compositions/composition';
import { Cost, type FieldCost, Heavy } from '../../limits/field-marks';
import { Composition } from '../compositions/composition';
import { describeEnum } from '../describe-enum';
import { DecimalScalar } from '../scalars';

describeEnum(Grouping, 'Grouping', 'What constituents are grouped by.', {
  COUNTRY: "The security's country.",
  CURRENCY: 'The currency that it is priced in. Pence count as pounds.',
  ICB_INDUSTRY: 'The first two digits of its ICB code, or the first of an old four-digit one.',
  ENVIRONMENTAL_SECTOR: "Its company's sector, A to G, as last assessed by that day.",
});

export const GROUP_COST: FieldCost = { price: (_, index) => 2 * index.constituents, rows: 30 };

/** The fields that every group of lines has. */
@ObjectType({ simpleResolvers: true })
export abstract class LineGroup {
  @Field(() => String, { nullable: true, description: 'The code that they share; null for those that have none.' })
  key?: string;

  @Field(() => String, { nullable: true, description: 'Its name in English, where one is known.' })
  name?: string;

  @Field(() => Int, { description: 'How many lines there are.' })
  count!: number;
}

@ObjectType({ description: 'The constituents that have one thing in common.', simpleResolvers: true })
class WeightGroup extends LineGroup {
  @Field(() => DecimalScalar, { description: 'Their weight together, to 12 places.' })
  weight!: string;
}

@Resolver(() => Composition)
export class BreakdownResolver {
  @Heavy()
  @Cost(GROUP_COST)
  @FieldResolver(() => [WeightGroup], { description: 'The weights by group, heaviest first.' })
  breakdown(
    @Root() composition: IndexComposition,
    @Arg('by', () => Grouping, { description: 'What to group by.' }) by: Grouping,
  ): Promise<WeightGroup[]> {
    return breakdownOf(composition, by);
  }
}
