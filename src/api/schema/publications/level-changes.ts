import { Args, ArgsType, Ctx, Field, FieldResolver, ID, ObjectType, Query, Resolver, Root } from 'type-graphql';
import { type LevelChangePage, levelChangesSince, RowChange } from '../../../services/publications/level-changes';
import { publicationAt } from '../../../services/publications/publications';
import { MAX_PAGE_SIZE } from '../../../services/snapshot/paging';
import type { Context } from '../../context';
import { Cost } from '../../limits/field-marks';
import { KnownAtArg, pagingArgs, SCAN_PRICE } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { Level } from '../levels/level';
import { CurrencyScalar, DateScalar } from '../scalars';
import { Publication } from './publication';

@ObjectType({ description: 'A level that differs between two publications.', simpleResolvers: true })
class LevelChange {
  @Field(() => ID, { description: "The index's code." })
  indexCode!: string;

  @Field(() => CurrencyScalar, { description: "The level's currency." })
  currency!: string;

  @Field(() => DateScalar, { description: "The level's day." })
  date!: string;

  @Field(() => RowChange, { description: 'What happened to it.' })
  change!: RowChange;

  @Field(() => Level, { nullable: true, description: 'The old level; null if it was added.' })
  before?: Level;

  @Field(() => Level, { nullable: true, description: 'The new level; null if it was withdrawn.' })
  after?: Level;
}

export const LevelChangeConnection = connectionType('LevelChange', LevelChange);

export type LevelChanges = Connection<LevelChange> & Pick<LevelChangePage, 'snapshot'>;

export function levelChangeConnection(page: LevelChangePage): LevelChanges {
  return { ...connection(page), snapshot: page.snapshot };
}

@ArgsType()
class LevelChangesArgs extends pagingArgs(MAX_PAGE_SIZE) {
  @Field(() => ID, {
    nullable: true,
    description: 'The publication that you hold. Left out, every level is new to you.',
  })
  since?: string;

  @Field(() => [ID], { nullable: true, description: 'The codes of the indices to follow. Left out, all of them.' })
  indices?: string[];

  @Field(() => CurrencyScalar, {
    nullable: true,
    description: "One of the stored currencies: USD, EUR, GBP, JPY, LOCAL or the index's own. Left out, all of them.",
  })
  currency?: string;
}

@Resolver(() => LevelChangeConnection)
export class LevelChangeResolver {
  @Cost({ price: SCAN_PRICE })
  @Query(() => LevelChangeConnection, {
    description:
      'The change feed: exactly the levels added, changed or withdrawn since a publication, by index, currency and ' +
      'date. Apply every page, then keep `publication.id` as the next `since`.',
  })
  async levelChanges(
    @Ctx() { snapshot }: Context,
    @Args(() => LevelChangesArgs) args: LevelChangesArgs,
    @KnownAtArg() knownAt?: string,
  ): Promise<LevelChanges> {
    return levelChangeConnection(await levelChangesSince(await snapshot.knownAt(knownAt), args));
  }

  @FieldResolver(() => Publication, {
    nullable: true,
    description: 'The publication that these changes lead to, the same on every page; null if there is none yet.',
  })
  publication(@Root() { snapshot }: LevelChanges): Promise<Publication | undefined> {
    return publicationAt(snapshot);
  }
}
