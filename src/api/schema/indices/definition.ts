import { Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { definitionOf } from '../../../services/indices/definitions';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { DateScalar, DecimalScalar } from '../scalars';
import { Index } from './index-type';

@ObjectType({
  description: "An index's definition, with its main terms as they stood on the last day calculated.",
  simpleResolvers: true,
})
class IndexDefinition {
  @Field(() => String, {
    nullable: true,
    description: 'The YAML file. Null for a key that is limited to some indices, since the text can name others.',
  })
  source?: string;

  @Field(() => DateScalar, { nullable: true, description: 'The earliest day on which it may launch, if one is set.' })
  baseDate?: string;

  @Field(() => DecimalScalar, { description: 'Its level on the launch day.' })
  baseValue!: string;

  @Field(() => String, { nullable: true, description: 'The calendar whose holidays it skips, beside weekends.' })
  calendar?: string;

  @Field(() => String, { nullable: true, description: 'The title of the rulebook that its reasons cite.' })
  rulebook?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The universe that it selects from; null if it has a parent, or no universe.',
  })
  universe?: string;

  @Field(() => String, {
    description:
      '"market-cap", "price", "equal", "by" or "tilt" (of `weightingAttribute`), "target" or "holdings". ' +
      'For an index that has levels alone: "external", "decrement" or "leverage".',
  })
  weighting!: string;

  @Field(() => String, { nullable: true, description: 'The attribute that it is weighted or tilted by, if any.' })
  weightingAttribute?: string;

  @Field(() => Int, { nullable: true, description: 'How many companies it selects; null if all that are eligible.' })
  companyCount?: number;

  @Field(() => String, { nullable: true, description: '"single", "ladder", "aggregate" or "tilt"; null if uncapped.' })
  cappingMethod?: string;
}

@Resolver(() => Index)
export class DefinitionResolver {
  @FieldResolver(() => IndexDefinition, { description: 'The definition that it was calculated by.' })
  definition(@Root() index: PublishedIndex): Promise<IndexDefinition> {
    return definitionOf(index);
  }
}
