import { Field, ID, ObjectType } from 'type-graphql';
import { CurrencyScalar, DateScalar } from '../scalars';

/** Its resolvers' root is a DescribedSecurity. */
@ObjectType({
  description: 'One line of stock, described as on the date of whatever it was reached through.',
  simpleResolvers: true,
})
export class Security {
  @Field(() => ID, { description: 'Its permanent id in the data files. Names and codes change; this does not.' })
  securityId!: string;

  @Field(() => String, { description: 'Its name, or its id if none was given.' })
  name!: string;

  @Field(() => ID, { description: "What a company's lines share; the security's id if none was given." })
  companyId!: string;

  @Field(() => CurrencyScalar, { description: 'The currency that it trades in.' })
  currency!: string;

  @Field(() => String, { nullable: true, description: 'Its country, as an ISO 3166 alpha-2 code.' })
  country?: string;

  @Field(() => String, { nullable: true, description: 'The exchange that it trades on.' })
  exchange?: string;

  @Field(() => String, { nullable: true, description: 'Its ISIN.' })
  isin?: string;

  @Field(() => String, { nullable: true, description: 'Its SEDOL.' })
  sedol?: string;

  @Field(() => String, { nullable: true, description: 'Its CUSIP.' })
  cusip?: string;

  @Field(() => String, { nullable: true, description: 'Its ticker.' })
  ticker?: string;

  @Field(() => String, { nullable: true, description: 'Its ICB code: eight digits, or four in the old scheme.' })
  icb?: string;

  @Field(() => String, { description: '"ordinary", "convertible_preference" or "loan_stock".' })
  shareClass!: string;

  @Field(() => DateScalar, { nullable: true, description: 'Its first trading day.' })
  listed?: string;
}
