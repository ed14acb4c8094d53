import { Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import type { DescribedSecurity } from '../../../services/securities/directory';
import { standingsOf } from '../../../services/securities/standings';
import { Cost } from '../../limits/field-marks';
import { AsOfArg } from '../arguments';
import { Index } from '../indices/index-type';
import { Reason } from '../reason';
import { DateScalar, DecimalScalar } from '../scalars';
import { Security } from './security';

/** Each is an `explain`. */
const PRICE_AN_INDEX = 500;

@ObjectType({ description: 'Where one line stands with one index on one day.', simpleResolvers: true })
class Standing {
  @Field(() => Index, { description: 'The index.' })
  index!: Index;

  @Field(() => DateScalar, { description: "The index's calculation day that it is about." })
  date!: string;

  @Field(() => Boolean, { description: 'Whether the index holds the line.' })
  member!: boolean;

  @Cost({ price: 20 })
  @Field(() => DecimalScalar, { nullable: true, description: 'Its fraction of the index; null if it is not held.' })
  weight!: () => Promise<string | undefined>;

  @Field(() => Reason, {
    nullable: true,
    description:
      'Why it is held; or else the first rule that it failed when it was last tested, with its figure beside the ' +
      'threshold. Null if nothing is on record.',
  })
  reason?: Reason;

  @Field(() => Index, {
    description: 'The index whose rule that is: this one, or the highest above it that leaves the line out.',
  })
  decidedBy!: Index;

  @Cost({ price: (_, index) => index.constituents / 5, rows: 1 })
  @Field(() => [Security], { description: "The company's other lines that the index holds." })
  otherLines!: () => Promise<Security[]>;
}

@Resolver(() => Security)
export class StandingResolver {
  @Cost({ price: (_, __, { all }) => PRICE_AN_INDEX * all.length, rows: (_, __, { all }) => all.length })
  @FieldResolver(() => [Standing], {
    description: 'Its place in every index that selects securities, by code: in, or out and why.',
  })
  standings(
    @Root() security: DescribedSecurity,
    @AsOfArg("Each index's last day on or before it; left out, its latest. One that had not launched is left out.")
    asOf?: string,
  ): Promise<Standing[]> {
    return standingsOf(security, asOf);
  }
}
