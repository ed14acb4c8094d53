import { Arg, Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { IndexComposition, Moment } from '../../../services/compositions/composition';
import { constituentsOf } from '../../../services/compositions/constituents';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { AsOfArg } from '../arguments';
import { type Connection, connection } from '../connection';
import { Index } from '../indices/index-type';
import { DecimalScalar } from '../scalars';
import { Composition, type Constituent, ConstituentConnection } from './composition';
import { ConstituentsArgs } from './constituents-args';

@Resolver(() => Index)
export class IndexCompositionResolver {
  @FieldResolver(() => Composition, {
    nullable: true,
    description:
      'The constituents and their weights on one day. Null for an external or a derived index, which has none.',
  })
  composition(
    @Root() index: PublishedIndex,
    @AsOfArg() asOf: string | undefined,
    @Arg('at', () => Moment, { defaultValue: Moment.CLOSE, description: "That day's close, or the open after it." })
    at: Moment,
  ): Promise<Composition | undefined> {
    return IndexComposition.of(index, asOf, at);
  }
}

@Resolver(() => Composition)
export class CompositionResolver {
  @FieldResolver(() => ConstituentConnection, { description: 'The lines held: heaviest first, then by security id.' })
  async constituents(
    @Root() composition: IndexComposition,
    @Args(() => ConstituentsArgs) args: ConstituentsArgs,
  ): Promise<Connection<Constituent>> {
    return connection(await constituentsOf(composition, args));
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: "The market value of all the constituents, in the index's currency; null if there are none.",
  })
  async marketCap(@Root() composition: IndexComposition): Promise<string | undefined> {
    return (await composition.totals()).marketCap;
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: 'The divisor that goes with these holdings; null if there are none.',
  })
  async divisor(@Root() composition: IndexComposition): Promise<string | undefined> {
    return (await composition.totals()).divisor;
  }
}
