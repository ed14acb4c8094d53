import { Field, ObjectType } from 'type-graphql';
import { Moment } from '../../../services/compositions/composition';
import { connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';

describeEnum(Moment, 'Moment', 'Which side of the overnight changes a composition is taken on.', {
  CLOSE: "What the day's level was calculated from.",
  NEXT_OPEN:
    "After the changes that take effect on the next calculation day, at this day's rates and adjusted closes. " +
    'For the last day calculated it is provisional.',
});

/** Its resolvers' root is an IndexComposition. */
@ObjectType({ description: 'What an index held at one close, or at the open after it.', simpleResolvers: true })
export class Composition {
  @Field(() => DateScalar, { description: 'The calculation day whose closes and rates it is valued at.' })
  date!: string;

  @Field(() => Moment, { description: 'Whether it is before or after the changes that follow that close.' })
  at!: Moment;

  @Field(() => DateScalar, { description: 'The day on which these are the holdings: for NEXT_OPEN, the next one.' })
  effectiveDate!: string;
}

@ObjectType({ description: 'One line of a composition.', simpleResolvers: true })
export class Constituent {
  @Field(() => Security, { description: "The line, as described on the composition's date." })
  security!: Security;

  @Field(() => DecimalScalar, { description: 'Its fraction of the index, to 12 places. They sum to 1, to rounding.' })
  weight!: string;

  @Field(() => DecimalScalar, { description: 'The price used, in `currency`: the last known, adjusted for actions.' })
  price!: string;

  @Field(() => CurrencyScalar, { description: "The currency of `price`, which is the security's." })
  currency!: string;

  @Field(() => DecimalScalar, { description: 'Shares in issue; 1 in a price-weighted index.' })
  shares!: string;

  @Field(() => DecimalScalar, {
    description: 'The fraction of the shares that counts, after float and foreign limits.',
  })
  investabilityWeight!: string;

  @Field(() => DecimalScalar, { description: 'What capping or a tilt multiplies its value by; 1 where there is none.' })
  cappingFactor!: string;

  @Field(() => DecimalScalar, {
    description: "price × shares × investabilityWeight × cappingFactor, in the index's currency.",
  })
  marketCap!: string;
}

export const ConstituentConnection = connectionType('Constituent', Constituent);
