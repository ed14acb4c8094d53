import { Arg, Args, ArgsType, Field, FieldResolver, Resolver, Root } from 'type-graphql';
import { IndexComposition, Moment } from '../../../services/compositions/composition';
import { compositionsOf } from '../../../services/compositions/composition-history';
import { constituentsOf } from '../../../services/compositions/constituents';
import { Interval } from '../../../services/levels/levels';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels, countPage } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { AsOfArg, rangeArgs } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { Index } from '../indices/index-type';
import { DecimalScalar } from '../scalars';
import { Composition, type Constituent, ConstituentConnection } from './composition';
import { ConstituentsArgs } from './constituents-args';

const CompositionConnection = connectionType('Composition', Composition);
const PRICE_A_LINE = 3;

@ArgsType()
class CompositionsArgs extends rangeArgs(1000) {
  @Field(() => Interval, { defaultValue: Interval.MONTH, description: "A longer one gives each period's last day." })
  interval!: Interval;
}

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

  @Heavy()
  @Cost({ price: (args, index) => PRICE_A_LINE * index.constituents * countPage(args, index), rows: countLevels })
  @FieldResolver(() => CompositionConnection, {
    description: 'Its composition at a series of closes, oldest first: for a breakdown or a metric over time.',
  })
  async compositions(
    @Root() index: PublishedIndex,
    @Args(() => CompositionsArgs) args: CompositionsArgs,
  ): Promise<Connection<Composition>> {
    return connection(await compositionsOf(index, args));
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
