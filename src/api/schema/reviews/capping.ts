import { Field, ObjectType } from 'type-graphql';
import { DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';

export const SATISFIED = 'False where the limits could not all be met.';

@ObjectType({ description: 'One stage of a capping method.', simpleResolvers: true })
export class CappingStep {
  @Field(() => String, { description: "The stage's name." })
  name!: string;

  @Field(() => String, { description: 'What it found and did.' })
  text!: string;

  @Field(() => [String], { description: 'The keys of the items whose weights it set.' })
  keys!: readonly string[];
}

@ObjectType({ description: 'One item of a capping, before and after.', simpleResolvers: true })
export class CappedItem {
  @Field(() => String, { description: "In a preview, the caller's key; in an index, the company's or the line's id." })
  key!: string;

  @Field(() => DecimalScalar, { description: 'Its fraction of the whole before capping, to 12 places.' })
  uncappedWeight!: string;

  @Field(() => DecimalScalar, { description: 'Its fraction of the whole after capping, to 12 places.' })
  weight!: string;

  @Field(() => DecimalScalar, {
    description: "weight ÷ uncappedWeight, scaled so that the largest is 1. A tilt's factors are not scaled.",
  })
  cappingFactor!: string;
}

@ObjectType({
  description: "A company, or a line where the index caps by line, in an index's capping.",
  simpleResolvers: true,
})
class CappedHolding extends CappedItem {
  @Field(() => [Security], { description: 'The lines that take its factor.' })
  securities!: readonly Security[];
}

@ObjectType({ description: "How an index's factors were set.", simpleResolvers: true })
export class Capping {
  @Field(() => String, { description: '"single", "ladder", "aggregate" or "tilt".' })
  method!: string;

  @Field(() => DateScalar, { description: 'The day whose prices and rates the weights were worked out on.' })
  priceDate!: string;

  @Field(() => Boolean, { description: SATISFIED })
  satisfied!: boolean;

  @Field(() => [CappingStep], { description: 'The stages that ran, in order.' })
  steps!: readonly CappingStep[];

  @Field(() => [CappedHolding], { description: 'Everything that was weighed, largest first.' })
  items!: readonly CappedHolding[];
}
