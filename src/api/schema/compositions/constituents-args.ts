import { ArgsType, Field, ID, InputType } from 'type-graphql';
import { ConstituentOrderField, OrderDirection } from '../../../services/compositions/constituents';
import { MAX_PAGE_SIZE } from '../../../services/snapshot/paging';
import { pagingArgs } from '../arguments';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DecimalScalar } from '../scalars';

describeEnum(ConstituentOrderField, 'ConstituentOrderField', 'What constituents can be ordered by.', {
  WEIGHT: 'The weight.',
  NAME: "The security's name, whatever its case.",
  SECURITY_ID: "The security's id.",
  COUNTRY: "The security's country code.",
  CURRENCY: 'The currency of the price.',
  ICB: "The security's ICB code.",
  PRICE: 'The price as quoted, whatever its currency.',
  SHARES: 'The number of shares.',
  INVESTABILITY_WEIGHT: 'The investability weight.',
  CAPPING_FACTOR: 'The capping factor.',
});

describeEnum(OrderDirection, 'OrderDirection', 'Which way a list runs.', {
  ASC: 'Smallest first, or A to Z.',
  DESC: 'Largest first, or Z to A.',
});

@InputType({ description: 'A constituent must meet every condition given, and any one value of a list.' })
class ConstituentFilter {
  @Field(() => [ID], { nullable: true, description: 'Security ids.' })
  securities?: string[];

  @Field(() => [ID], { nullable: true, description: 'Company ids.' })
  companies?: string[];

  @Field(() => [String], { nullable: true, description: 'ISO 3166 alpha-2 codes, such as "JP".' })
  countries?: string[];

  @Field(() => [CurrencyScalar], {
    nullable: true,
    description: 'Currencies of the price. "GBP" does not match "GBX".',
  })
  currencies?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'ICB codes or their first digits, such as "65" for Utilities.',
  })
  icb?: string[];

  @Field(() => [String], { nullable: true, description: 'ICB industries by name, such as "Utilities", in any case.' })
  industries?: string[];

  @Field(() => String, {
    nullable: true,
    description: 'Words of the name, or the start of an id, ticker, ISIN or SEDOL.',
  })
  search?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The lowest weight to include, as a fraction.' })
  minWeight?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The highest weight to include, as a fraction.' })
  maxWeight?: string;
}

@InputType({ description: 'An order for constituents. Equal ones go heaviest first, and those with no value last.' })
class ConstituentOrder {
  @Field(() => ConstituentOrderField, { description: 'What to order by.' })
  field!: ConstituentOrderField;

  @Field(() => OrderDirection, { defaultValue: OrderDirection.ASC, description: 'Which way.' })
  direction!: OrderDirection;
}

@ArgsType()
export class ConstituentsArgs extends pagingArgs(MAX_PAGE_SIZE) {
  @Field(() => ConstituentFilter, {
    nullable: true,
    description: 'Which to list. Their weights are still fractions of the whole index.',
  })
  filter?: ConstituentFilter;

  @Field(() => ConstituentOrder, { nullable: true, description: 'Left out: heaviest first, then by security id.' })
  orderBy?: ConstituentOrder;
}
