import { Arg, Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { MAX_UPCOMING_EVENTS, upcomingEventsOf, YEARS_AHEAD } from '../../../services/reviews/upcoming-events';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { AsOfArg } from '../arguments';
import { describeEnum } from '../describe-enum';
import { Index } from '../indices/index-type';
import { DateScalar } from '../scalars';

const ScheduledEventKind = { REVIEW: 'REVIEW', CAPPING: 'CAPPING', EXCLUSION_CHECK: 'EXCLUSION_CHECK' } as const;
type Kind = keyof typeof ScheduledEventKind;

describeEnum(ScheduledEventKind, 'ScheduledEventKind', "What an index's timetable can hold.", {
  REVIEW: 'A selection, with its capping if the index has one.',
  CAPPING: 'New factors alone.',
  EXCLUSION_CHECK: 'A check of the exclusions between reviews, which can only delete.',
});

@ObjectType({ description: "An entry in an index's timetable, with holidays allowed for.", simpleResolvers: true })
class ScheduledEvent {
  @Field(() => ScheduledEventKind, { description: 'What will happen.' })
  kind!: Kind;

  @Field(() => DateScalar, { description: 'The day whose data it uses. It may have passed already.' })
  cutOffDate!: string;

  @Field(() => DateScalar, { nullable: true, description: 'The day whose prices the capping uses, if there is one.' })
  priceDate?: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'For a review, the day at whose close its outcome can be read without an admin key.',
  })
  announcementDate?: string;

  @Field(() => DateScalar, { description: 'The day after whose close it is implemented.' })
  implementationDate!: string;

  @Field(() => DateScalar, { description: 'The first calculation day on which it is in force.' })
  effectiveDate!: string;
}

@Resolver(() => Index)
export class UpcomingEventResolver {
  @FieldResolver(() => [ScheduledEvent], {
    nullable: true,
    description: `The reviews, cappings and checks due to take effect after one day, up to ${YEARS_AHEAD} years ahead.`,
  })
  upcomingEvents(
    @Root() index: PublishedIndex,
    @AsOfArg() asOf: string | undefined,
    @Arg('kind', () => ScheduledEventKind, { nullable: true, description: 'Only events of this kind.' })
    kind: Kind | undefined,
    @Arg('first', () => Int, { defaultValue: 4, description: `How many, soonest first: up to ${MAX_UPCOMING_EVENTS}.` })
    first: number,
  ): Promise<ScheduledEvent[] | undefined> {
    return upcomingEventsOf(index, { asOf, kind, first });
  }
}
