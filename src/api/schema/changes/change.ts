import { Field, ObjectType } from 'type-graphql';
import { connectionType } from '../connection';
import { Reason } from '../reason';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';

@ObjectType({
  description: "One amendment to one line at an open. A line's next amendment starts from where this one leaves it.",
  simpleResolvers: true,
})
export class Change {
  @Field(() => DateScalar, { description: 'The calculation day at whose open it took effect.' })
  effectiveDate!: string;

  @Field(() => Security, { description: 'The line, as described on that day.' })
  security!: Security;

  @Field(() => String, {
    description:
      'Its tracker amendment code. The common ones are CA (added), CD (deleted), IS (shares), IC (investability), ' +
      'SW (factor), SB (split), CN (consolidation), CI (scrip), RI (rights), CP (capital repayment) and CX (other ' +
      'price adjustments).',
  })
  code!: string;

  @Field(() => String, {
    description:
      'What brought it about: the type of a corporate action, such as "split", or "launch", "review", "capping", ' +
      '"universe", "parent", "new_issue", "vacancy", "exclusion", "override", "shares" or "description".',
  })
  cause!: string;

  @Field(() => Reason, { description: 'The rule that made it.' })
  reason!: Reason;

  @Field(() => CurrencyScalar, { description: 'The currency of the prices.' })
  currency!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The price before; null for an addition.' })
  priceBefore!: string | null;

  @Field(() => DecimalScalar, { description: 'The adjusted price, or the one at which it was added or deleted.' })
  priceAfter!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The shares before; null for an addition.' })
  sharesBefore!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: 'The shares after; null for a deletion.' })
  sharesAfter!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: 'The investability before; null for an addition.' })
  investabilityWeightBefore!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: 'The investability after; null for a deletion.' })
  investabilityWeightAfter!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: 'The factor before; null for an addition.' })
  cappingFactorBefore!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: 'The factor after; null for a deletion.' })
  cappingFactorAfter!: string | null;

  @Field(() => DecimalScalar, {
    description: "What it added to the index's market value, in the index's currency at the previous closes and rates.",
  })
  marketCapChange!: string;

  @Field(() => String, { nullable: true, description: 'The name, code or currency that a new description replaced.' })
  former!: string | null;
}

export const ChangeConnection = connectionType('Change', Change);
