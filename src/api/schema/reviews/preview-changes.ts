import { ArgsType, Field, ID, InputType, Int } from 'type-graphql';
import type { PreviewChanges } from '../../../services/reviews/check-changes';
import { DecimalScalar } from '../scalars';

@InputType({ description: "A price to suppose in place of the day's close." })
class PriceChangeInput {
  @Field(() => ID, { description: "The security's id." })
  security!: string;

  @Field(() => DecimalScalar, { description: "In the security's currency." })
  close!: string;
}

@InputType({ description: 'One row of a green revenues assessment.' })
class GreenRevenueInput {
  @Field(() => String, { description: 'As in "WI.08.0".' })
  microSector!: string;

  @Field(() => Int, { defaultValue: 1, description: '1, 2 or 3. Tier 3 does not count.' })
  tier!: number;

  @Field(() => DecimalScalar, { description: "A fraction of the company's revenue." })
  share!: string;

  @Field(() => String, {
    defaultValue: 'disclosed',
    description: '"disclosed", "company_estimate" or "sector_estimate".',
  })
  source!: string;
}

@InputType({ description: 'A value to suppose for an attribute.' })
class AttributeInput {
  @Field(() => String, { description: 'As in "carbon_intensity".' })
  name!: string;

  @Field(() => String, { description: 'A number, or a text.' })
  value!: string;
}

@InputType({ description: "Figures to suppose in place of a company's own. What is left out stays as it is." })
class CompanyChangeInput {
  @Field(() => ID, { description: "The company's id." })
  company!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'From 0 to 5.' })
  environmentalScore?: string;

  @Field(() => String, { nullable: true, description: '"A" to "G".' })
  environmentalSector?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'A fraction that stands in place of all its environmental ratios.',
  })
  environmentalShare?: string;

  @Field(() => [GreenRevenueInput], { nullable: true, description: 'A whole new assessment.' })
  greenRevenues?: GreenRevenueInput[];

  @Field(() => [AttributeInput], { nullable: true, description: 'Values for its attributes, loaded or built in.' })
  attributes?: AttributeInput[];
}

@ArgsType()
export class PreviewArgs implements PreviewChanges {
  @Field(() => [PriceChangeInput], { nullable: true, description: 'Closes to suppose.' })
  prices?: PriceChangeInput[];

  @Field(() => [CompanyChangeInput], { nullable: true, description: 'Scores and assessments to suppose.' })
  companies?: CompanyChangeInput[];

  @Field(() => String, {
    nullable: true,
    description:
      "YAML or JSON laid over the definition's `screens`, `selection` and `capping`, " +
      'as "selection: { count: 50, enterAt: 45, leaveAt: 56 }".',
  })
  rules?: string;
}
