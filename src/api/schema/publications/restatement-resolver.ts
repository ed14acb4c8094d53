import { Args, ArgsType, Field, FieldResolver, Resolver, Root } from 'type-graphql';
import {
  correctedFacts,
  restatedIndex,
  restatedLevels,
  type ServedRestatement,
} from '../../../services/publications/published-restatements';
import type { Paging } from '../../../services/snapshot/paging';
import { pagingArgs, ShortListArgs } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { CurrencyScalar } from '../scalars';
import { LevelChangeConnection, levelChangeConnection, type LevelChanges } from './level-changes';
import { type CorrectedFact, CorrectedFactConnection, Restatement } from './restatement';

@ArgsType()
class RestatedLevelsArgs extends pagingArgs(1000) {
  @Field(() => CurrencyScalar, {
    nullable: true,
    description: "USD, EUR, GBP, JPY, LOCAL or, if left out, the index's own.",
  })
  currency?: string;
}

@Resolver(() => Restatement)
export class RestatementResolver {
  @FieldResolver(() => Index, { nullable: true, description: 'The index at that publication; null if it was removed.' })
  index(@Root() restatement: ServedRestatement): Promise<Index | undefined> {
    return restatedIndex(restatement);
  }

  @FieldResolver(() => LevelChangeConnection, { description: 'The old and new levels in one currency, oldest first.' })
  async levels(
    @Root() restatement: ServedRestatement,
    @Args(() => RestatedLevelsArgs) args: RestatedLevelsArgs,
  ): Promise<LevelChanges> {
    return levelChangeConnection(await restatedLevels(restatement, args));
  }

  @FieldResolver(() => CorrectedFactConnection, {
    description:
      'The rows about days already published that had changed since the index was last calculated, oldest first: ' +
      'rates, its holidays, and rows about the lines that it selects from. A key that is limited to some indices ' +
      'sees only those about lines that the index has held.',
  })
  async facts(
    @Root() restatement: ServedRestatement,
    @Args(() => ShortListArgs) paging: Paging,
  ): Promise<Connection<CorrectedFact>> {
    return connection(await correctedFacts(restatement, paging));
  }
}
