import { Args, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { announcedReview, previewReview } from '../../../services/reviews/pro-forma-reviews';
import type { ServedProForma } from '../../../services/reviews/served-pro-forma';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Cost, Heavy } from '../../limits/field-marks';
import { AsOfArg, SecurityArg } from '../arguments';
import { Constituent } from '../compositions/composition';
import { Index } from '../indices/index-type';
import { DateScalar, DecimalScalar } from '../scalars';
import { Capping } from './capping';
import { Explanation } from './explanation';
import { PreviewArgs } from './preview-changes';
import { Decision } from './review';

/** It runs the engine again over as much as a quarter. All 19 built-in indices still fit in one request. */
const REPLAY_PRICE = 30_000;

@ObjectType({
  description: "A review that is not in force, as it would come out if it were implemented at one day's close.",
  simpleResolvers: true,
})
class ProFormaReview {
  @Field(() => DateScalar, { description: 'The day whose holdings, closes and rates the weights are worked from.' })
  date!: string;

  @Field(() => DateScalar, { description: 'The day whose data the selection used.' })
  cutOffDate!: string;

  @Field(() => DateScalar, { description: 'The day after whose close the review is due to be implemented.' })
  implementationDate!: string;

  @Field(() => DateScalar, { description: 'The day on which it is due to take effect.' })
  effectiveDate!: string;

  @Field(() => [Decision], { description: "The lines that it would add to that day's constituents." })
  additions!: readonly Decision[];

  @Field(() => [Decision], { description: 'The lines that it would delete from them.' })
  deletions!: readonly Decision[];

  @Field(() => [Decision], { description: 'Its reserve list, best first.' })
  reserveList!: readonly Decision[];

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'One-way turnover; null if the index is or would be empty.',
  })
  turnover?: string;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Whether the limits would all be met; null for an uncapped index.',
  })
  cappingSatisfied?: boolean;

  @Field(() => Capping, { nullable: true, description: 'How the factors would be set; null for an uncapped index.' })
  capping?: Capping;
}

@Resolver(() => ProFormaReview)
export class ProFormaResolver {
  @FieldResolver(() => [Constituent], {
    description: 'The constituents that it would leave, with indicative weights, heaviest first.',
  })
  constituents(@Root() review: ServedProForma): Promise<Constituent[]> {
    return review.lines();
  }

  @FieldResolver(() => Explanation, {
    nullable: true,
    description: 'Why a security would be in or out; null if the review does not consider it.',
  })
  explain(@Root() review: ServedProForma, @SecurityArg() security: string): Promise<Explanation | undefined> {
    return review.explanation(security);
  }
}

@Resolver(() => Index)
export class IndexProFormaResolver {
  @Heavy()
  @Cost({ price: REPLAY_PRICE })
  @FieldResolver(() => ProFormaReview, {
    nullable: true,
    description:
      'The review that stood announced on one day: past its cut-off and not yet effective. Null if none did. ' +
      'Where its schedule has an announcement date, only an admin key is given it for an earlier day.',
  })
  announcedReview(@Root() index: PublishedIndex, @AsOfArg() asOf?: string): Promise<ProFormaReview | undefined> {
    return index.redactingErrors(announcedReview(index, asOf));
  }

  @Heavy()
  @Cost({ price: REPLAY_PRICE })
  @FieldResolver(() => ProFormaReview, {
    nullable: true,
    description:
      'What the next review would do if its cut-off were `asOf`, optionally with changed prices, scores or rules. ' +
      'Nothing is stored. It needs a key that is not limited to some indices.',
  })
  previewReview(
    @Root() index: PublishedIndex,
    @AsOfArg() asOf: string | undefined,
    @Args(() => PreviewArgs) changes: PreviewArgs,
  ): Promise<ProFormaReview | undefined> {
    return previewReview(index, asOf, changes);
  }
}
