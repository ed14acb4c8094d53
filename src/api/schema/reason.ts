import { Field, ObjectType } from 'type-graphql';

@ObjectType({ description: 'Why a rule decided as it did.', simpleResolvers: true })
export class Reason {
  @Field(() => String, { description: 'The rulebook and its clause.' })
  rule!: string;

  @Field(() => String, { description: 'What was found, with the figure beside the threshold.' })
  text!: string;
}
