import { Args, ArgsType, Field, FieldResolver, ID, InputType, Resolver, Root } from 'type-graphql';
import { causesOf, changesOf, divisorChangesOf, type ServedDivisorChange } from '../../../services/changes/changes';
import type { Paging } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { EventArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { Change, ChangeConnection } from './change';
import { DivisorChange, DivisorChangeConnection } from './divisor-change';

@InputType({ description: 'A change must meet every condition given, and any one value of a list.' })
class ChangeFilter {
  @Field(() => [ID], { nullable: true, description: 'Security ids.' })
  securities?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Amendment codes, such as "CA" and "CD" for joiners and leavers.',
  })
  codes?: string[];

  @Field(() => [String], { nullable: true, description: 'Causes, such as "review" or "split".' })
  causes?: string[];
}

@ArgsType()
class ChangesArgs extends EventArgs {
  @Field(() => ChangeFilter, { nullable: true, description: 'Which to list. Left out, all.' })
  filter?: ChangeFilter;
}

@Resolver(() => Index)
export class ChangeResolver {
  @FieldResolver(() => ChangeConnection, {
    description: 'Its additions, deletions, corporate actions and changes of shares, float or factor, oldest first.',
  })
  async changes(
    @Root() index: PublishedIndex,
    @Args(() => ChangesArgs) args: ChangesArgs,
  ): Promise<Connection<Change>> {
    return connection(await changesOf(index, args));
  }

  @FieldResolver(() => DivisorChangeConnection, { description: 'Each move of its divisor, oldest first.' })
  async divisorChanges(
    @Root() index: PublishedIndex,
    @Args(() => EventArgs) args: Paging,
  ): Promise<Connection<DivisorChange>> {
    return connection(await divisorChangesOf(index, args));
  }
}

@Resolver(() => DivisorChange)
export class DivisorChangeResolver {
  @FieldResolver(() => [Change], { description: 'The changes at that open that added market value or took it away.' })
  causes(@Root() change: ServedDivisorChange): Promise<Change[]> {
    return causesOf(change);
  }
}
