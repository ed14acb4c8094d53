import { Field, ObjectType } from 'type-graphql';
import { Index } from '../indices/index-type';
import { Reason } from '../reason';
import { DateScalar } from '../scalars';

@ObjectType({ description: 'An unbroken run of days on which an index held a line.', simpleResolvers: true })
export class Membership {
  @Field(() => Index, { description: 'The index.' })
  index!: Index;

  @Field(() => DateScalar, { description: 'The first calculation day in.' })
  from!: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: "The last day in; null if still in on the index's last day.",
  })
  to?: string;

  @Field(() => Reason, { description: 'Why it joined.' })
  joinReason!: Reason;

  @Field(() => Reason, { nullable: true, description: 'Why it left, if it has.' })
  leaveReason?: Reason;
}
