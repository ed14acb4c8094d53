import { Field, Int, ObjectType } from 'type-graphql';
import { connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { Reason } from '../reason';
import { DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';
import { Capping } from './capping';

export const ReviewKind = { LAUNCH: 'LAUNCH', REVIEW: 'REVIEW', CAPPING: 'CAPPING' } as const;

describeEnum(ReviewKind, 'ReviewKind', 'What sort of review it was.', {
  LAUNCH: "The first selection, all on the launch day's data.",
  REVIEW:
    'A selection with its weights: a review, a rebalance that can change constituents, or given weights or holdings.',
  CAPPING: 'New factors alone, with no additions or deletions.',
});

@ObjectType({ description: 'What a review decided about one line.', simpleResolvers: true })
export class Decision {
  @Field(() => Security, { description: 'The line.' })
  security!: Security;

  @Field(() => Int, { nullable: true, description: "Its company's rank at the cut-off, from 1; null if unranked." })
  rank?: number;

  @Field(() => Reason, { description: 'The rule that decided.' })
  reason!: Reason;
}

@ObjectType({
  description: 'A launch, review or capping, as implemented. Its securities are described as on the effective date.',
  simpleResolvers: true,
})
export class Review {
  @Field(() => ReviewKind, { description: 'What sort it was.' })
  kind!: keyof typeof ReviewKind;

  @Field(() => DateScalar, { description: 'The day whose data it used. For a capping alone, the price date.' })
  cutOffDate!: string;

  @Field(() => DateScalar, { description: 'The day after whose close it was implemented.' })
  implementationDate!: string;

  @Field(() => DateScalar, { description: 'The first calculation day with the new constituents and factors.' })
  effectiveDate!: string;

  @Field(() => [Decision], { description: "The lines that it added, after that open's other changes." })
  additions!: readonly Decision[];

  @Field(() => [Decision], { description: "The lines that it deleted, after that open's other changes." })
  deletions!: readonly Decision[];

  @Field(() => [Decision], { description: 'The reserve list as it was announced, best first.' })
  reserveList!: readonly Decision[];

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'One-way turnover: half the sum of the changes in weight, at the previous closes. Null for a launch.',
  })
  turnover!: string | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether the limits were all met; null for an uncapped index.' })
  cappingSatisfied!: boolean | null;

  @Field(() => Capping, { nullable: true, description: 'How the factors were set; null for an uncapped index.' })
  capping!: Capping | null;
}

export const ReviewConnection = connectionType('Review', Review);
