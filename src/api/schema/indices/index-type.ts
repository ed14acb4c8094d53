import { Field, ID, ObjectType } from 'type-graphql';
import { CurrencyScalar, DateScalar } from '../scalars';

/** Its resolvers' root is a PublishedIndex. Each topic adds its fields from a file of its own. */
@ObjectType({ description: 'An equity index, as it stood at one publication.', simpleResolvers: true })
export class Index {
  @Field(() => ID, {
    description: 'Opaque. It stands for this index at this publication, so a client can cache by it.',
  })
  id!: string;

  @Field(() => ID, { description: 'The code that it is asked for by, such as "EOAS".' })
  code!: string;

  @Field(() => String, { description: 'Its full name.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'What its definition says that it is, if anything.' })
  description?: string;

  @Field(() => CurrencyScalar, { description: 'The currency that it is calculated in.' })
  currency!: string;

  @Field(() => DateScalar, { nullable: true, description: 'The day it launched; null if it has not.' })
  firstDate?: string;

  @Field(() => DateScalar, { nullable: true, description: 'The last day calculated; null if it has not launched.' })
  lastDate?: string;
}
