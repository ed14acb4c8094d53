import { Field, ObjectType } from 'type-graphql';
import { connectionType } from '../connection';
import { DateScalar, DecimalScalar } from '../scalars';

/** Its resolvers' root is a ServedDivisorChange. */
@ObjectType({
  description:
    "A move of the divisor that kept the level still across an open's changes. Figures are in the index's currency, " +
    'and null on a side where the index is empty.',
  simpleResolvers: true,
})
export class DivisorChange {
  @Field(() => DateScalar, { description: 'The first calculation day with the new divisor.' })
  effectiveDate!: string;

  @Field(() => DateScalar, { description: 'The calculation day before, whose closes and rates value both sides.' })
  previousDate!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The old divisor.' })
  divisorBefore?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'divisorBefore × marketCapAfter ÷ marketCapBefore.' })
  divisorAfter?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The market value before the changes, with any stated leaving price in place of the close.',
  })
  marketCapBefore?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The market value after the changes.' })
  marketCapAfter?: string;
}

export const DivisorChangeConnection = connectionType('DivisorChange', DivisorChange);
