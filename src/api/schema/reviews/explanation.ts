import { Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { explain } from '../../../services/reviews/explain';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Cost } from '../../limits/field-marks';
import { AsOfArg, SecurityArg } from '../arguments';
import { Index } from '../indices/index-type';
import { Reason } from '../reason';
import { DateScalar } from '../scalars';
import { Security } from '../securities/security';

@ObjectType({ description: 'Why a security is in an index, or is not.', simpleResolvers: true })
export class Explanation {
  @Field(() => DateScalar, { description: 'The calculation day that it is about.' })
  date!: string;

  @Field(() => Security, { description: 'The security, as described on that day.' })
  security!: Security;

  @Field(() => Boolean, { description: 'Whether it is a constituent.' })
  member!: boolean;

  @Field(() => [Reason], {
    description:
      'The reason that decided comes first. Then come the other tests that it passed, what an announced review ' +
      'will do with it, and its standing in the parent index.',
  })
  reasons!: readonly Reason[];
}

@Resolver(() => Index)
export class ExplanationResolver {
  @Cost({ price: 500 })
  @FieldResolver(() => Explanation, {
    nullable: true,
    description: 'Why any security, member or not, is in or out on one day.',
  })
  explain(
    @Root() index: PublishedIndex,
    @SecurityArg() security: string,
    @AsOfArg() asOf?: string,
  ): Promise<Explanation | undefined> {
    return explain(index, security, asOf);
  }
}
