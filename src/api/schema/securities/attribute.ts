import { Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { attributesOfSecurity } from '../../../services/securities/attributes';
import type { DescribedSecurity } from '../../../services/securities/directory';
import { Cost } from '../../limits/field-marks';
import { AsOfArg, NEEDS_SOURCE_DATA } from '../arguments';
import { DateScalar, DecimalScalar } from '../scalars';
import { Security } from './security';

@ObjectType({ description: 'A number or a text about a line or its company.', simpleResolvers: true })
class Attribute {
  @Field(() => String, {
    description:
      'Its name in the attributes file, or a built-in one: "country", "dividend_yield", "environmental_score", ' +
      '"environmental_share", "free_float", "green_revenue_ratio", "icb_industry" or "market_cap", which is in USD.',
  })
  name!: string;

  @Field(() => DateScalar, { nullable: true, description: 'The date of its row; null for a built-in one.' })
  date?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'Its value, if that is a number.' })
  number?: string;

  @Field(() => String, { nullable: true, description: 'Its value, if that is not a number.' })
  text?: string;
}

@Resolver(() => Security)
export class AttributeResolver {
  @Cost({ price: 500, rows: 20 })
  @FieldResolver(() => [Attribute], {
    description: `Its own attributes and its company's, by name. ${NEEDS_SOURCE_DATA}`,
  })
  attributes(
    @Root() security: DescribedSecurity,
    @AsOfArg('The date that they stood on. Left out, the one that the security is described on.') asOf?: string,
  ): Promise<readonly Attribute[]> {
    return attributesOfSecurity(security, asOf);
  }
}
