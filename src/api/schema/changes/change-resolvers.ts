import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { causesOf, changesOf, divisorChangesOf, type ServedDivisorChange } from '../../../services/changes/changes';
import type { Paging } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { EventArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { Change, ChangeConnection } from './change';
import { DivisorChange, DivisorChangeConnection } from './divisor-change';

@Resolver(() => Index)
export class ChangeResolver {
  @FieldResolver(() => ChangeConnection, {
    description: 'Its additions, deletions, corporate actions and changes of shares, float or factor, oldest first.',
  })
  async changes(@Root() index: PublishedIndex, @Args(() => EventArgs) args: Paging): Promise<Connection<Change>> {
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
