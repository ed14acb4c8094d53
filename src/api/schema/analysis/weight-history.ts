import { Args, ArgsType, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { weightHistory } from '../../../services/analysis/weight-history';
import { Interval } from '../../../services/levels/levels';
import { MAX_PAGE_SIZE } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { countLevels, countPage } from '../../limits/count-levels';
import { Cost, Heavy } from '../../limits/field-marks';
import { rangeArgs, SecurityArg } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { Index } from '../indices/index-type';
import { DateScalar, DecimalScalar } from '../scalars';

const PRICE_A_DAY = 20;

@ObjectType({ description: "A security's weight at one close.", simpleResolvers: true })
class DatedWeight {
  @Field(() => DateScalar, { description: 'The calculation day.' })
  date!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'Its fraction of the index; null if it was not held.' })
  weight?: string;
}

const DatedWeightConnection = connectionType('DatedWeight', DatedWeight);

@ArgsType()
class WeightHistoryArgs extends rangeArgs(MAX_PAGE_SIZE) {
  @Field(() => Interval, { defaultValue: Interval.DAY, description: "A longer one gives each period's last day." })
  interval!: Interval;
}

@Resolver(() => Index)
export class WeightHistoryResolver {
  @Heavy()
  @Cost({
    price: (args, index) => PRICE_A_DAY * countPage(args, index),
    rows: countLevels,
  })
  @FieldResolver(() => DatedWeightConnection, { description: "One security's weight over time, oldest first." })
  async weightHistory(
    @Root() index: PublishedIndex,
    @SecurityArg() security: string,
    @Args(() => WeightHistoryArgs) args: WeightHistoryArgs,
  ): Promise<Connection<DatedWeight>> {
    return connection(await weightHistory(index, security, args));
  }
}
