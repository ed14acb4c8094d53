import { Arg, Field, InputType, ObjectType, Query, Resolver } from 'type-graphql';
import { CappingMethod, MAX_CAPPING_ITEMS, previewCapping } from '../../../services/reviews/preview-capping';
import { Heavy } from '../../limits/field-marks';
import { describeEnum } from '../describe-enum';
import { DecimalScalar } from '../scalars';
import { CappedItem, CappingStep, SATISFIED } from './capping';

describeEnum(CappingMethod, 'CappingMethod', 'A way to limit the largest weights.', {
  SINGLE_10: 'None above 10%.',
  LADDER_5_10_40: 'None above 10%, and those above 5% together at most 40%, by capping the largest in steps.',
  AGGREGATE_6_45: 'None above 6%, and those above 4.5% together at most 45%.',
});

@InputType({ description: 'Something to be weighed.' })
class CappingItemInput {
  @Field(() => String, { description: 'Any name, different for each item. It breaks ties of value.' })
  key!: string;

  @Field(() => DecimalScalar, { description: 'Its value, in any one unit. An item worth 0 takes no part.' })
  marketCap!: string;
}

@ObjectType({ description: "What a capping method makes of the caller's numbers.", simpleResolvers: true })
class CappingPreview {
  @Field(() => Boolean, { description: SATISFIED })
  satisfied!: boolean;

  @Field(() => [CappingStep], { description: 'The stages that ran, in order.' })
  steps!: readonly CappingStep[];

  @Field(() => [CappedItem], { description: 'The results, in the order that the items were given.' })
  items!: readonly CappedItem[];
}

@Resolver()
export class CappingResolver {
  @Heavy()
  @Query(() => CappingPreview, { description: 'Tries a capping method on your own numbers. It reads no stored data.' })
  previewCapping(
    @Arg('method', () => CappingMethod, { description: 'The method to run.' }) method: CappingMethod,
    @Arg('items', () => [CappingItemInput], { description: `What to weigh: up to ${MAX_CAPPING_ITEMS} items.` })
    items: CappingItemInput[],
  ): CappingPreview {
    return previewCapping(method, items);
  }
}
