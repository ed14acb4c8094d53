import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { reserveListOf, reviewsOf } from '../../../services/reviews/reviews';
import type { Paging } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { AsOfArg, EventArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { Decision, type Review, ReviewConnection } from './review';

@Resolver(() => Index)
export class ReviewResolver {
  @FieldResolver(() => ReviewConnection, {
    description: 'Its launch, and the reviews and cappings implemented since, by effective date, oldest first.',
  })
  async reviews(@Root() index: PublishedIndex, @Args(() => EventArgs) args: Paging): Promise<Connection<Review>> {
    return connection(await reviewsOf(index, args));
  }

  @FieldResolver(() => [Decision], { nullable: true, description: 'The reserve list in use on one day, best first.' })
  reserveList(@Root() index: PublishedIndex, @AsOfArg() asOf?: string): Promise<Decision[] | undefined> {
    return reserveListOf(index, asOf);
  }
}
