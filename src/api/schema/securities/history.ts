import { Args, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import type { DescribedSecurity } from '../../../services/securities/directory';
import { actionsOf, dividendsPaidBy, pricesOf } from '../../../services/securities/history';
import { MAX_PAGE_SIZE, type Paging } from '../../../services/snapshot/paging';
import { countPrices } from '../../limits/count-levels';
import { Cost, type FieldCost } from '../../limits/field-marks';
import { EventArgs, NEEDS_SOURCE_DATA, rangeArgs } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';
import { Security } from './security';

@ObjectType({ description: "A security's close on a day when it traded.", simpleResolvers: true })
class SecurityPrice {
  @Field(() => DateScalar, { description: 'The day.' })
  date!: string;

  @Field(() => DecimalScalar, { description: 'As traded, in `currency`.' })
  close!: string;

  @Cost({ price: 3 })
  @Field(() => DecimalScalar, {
    description:
      'The close, in the same currency, scaled for each later split, consolidation, scrip or rights issue, capital ' +
      'repayment, adjustment and spin-off up to its last price. Dividends are not taken off.',
  })
  adjustedClose!: () => Promise<string>;

  @Field(() => String, { description: 'The currency that it traded in on that day, which may be a minor unit.' })
  currency!: string;
}

@ObjectType({ description: 'A dividend as it was loaded, whether or not an index took it.', simpleResolvers: true })
class SecurityDividend {
  @Field(() => DateScalar, { description: 'The first day on which the shares trade without it.' })
  exDate!: string;

  @Field(() => DecimalScalar, { description: 'The gross amount for one share.' })
  amount!: string;

  @Field(() => CurrencyScalar, { description: 'The currency of `amount`.' })
  currency!: string;

  @Field(() => String, { nullable: true, description: 'Its tracker dividend code, if one was given.' })
  code?: string;

  @Field(() => String, { description: '"new" or "old": the share that it is for, where a split goes ex with it.' })
  basis!: string;
}

@ObjectType({
  description: 'A corporate action as it was loaded. A term that it lacks is null.',
  simpleResolvers: true,
})
class SecurityAction {
  @Field(() => DateScalar, { description: 'The day at whose open it takes effect.' })
  exDate!: string;

  @Field(() => String, { description: 'Its type in the actions file, such as "split", "rights" or "spin_off".' })
  type!: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The shares given for `old`, or in place of them.' })
  new?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The shares held.' })
  old?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The price that it states.' })
  price?: string;

  @Field(() => DecimalScalar, { nullable: true, description: 'The capital repaid on each share.' })
  amount?: string;

  @Field(() => CurrencyScalar, { description: 'The currency of `price` and `amount`.' })
  currency!: string;

  @Field(() => Security, {
    nullable: true,
    description: 'The line that is spun off, or given in exchange. Null too where the key may not see it.',
  })
  other?: Security;
}

const PriceArgs = rangeArgs(MAX_PAGE_SIZE);
const SecurityPriceConnection = connectionType('SecurityPrice', SecurityPrice);
const SecurityDividendConnection = connectionType('SecurityDividend', SecurityDividend);
const SecurityActionConnection = connectionType('SecurityAction', SecurityAction);

/** Their number is not known beforehand, so it is taken to be one in so many weekdays. */
function events(weekdaysApart: number): FieldCost {
  return { price: 200, rows: (...asked) => Math.ceil(countPrices(...asked) / weekdaysApart) };
}

@Resolver(() => Security)
export class SecurityHistoryResolver {
  @Cost({ price: (...asked) => 200 + countPrices(...asked), rows: countPrices })
  @FieldResolver(() => SecurityPriceConnection, { description: `Its closes, oldest first. ${NEEDS_SOURCE_DATA}` })
  async prices(
    @Root() security: DescribedSecurity,
    @Args(() => PriceArgs) args: Paging,
  ): Promise<Connection<SecurityPrice>> {
    return connection(await pricesOf(security, args));
  }

  @Cost(events(20))
  @FieldResolver(() => SecurityDividendConnection, {
    description: `Its dividends by ex-date, with any that are still to come. ${NEEDS_SOURCE_DATA}`,
  })
  async dividends(
    @Root() security: DescribedSecurity,
    @Args(() => EventArgs) args: Paging,
  ): Promise<Connection<SecurityDividend>> {
    return connection(await dividendsPaidBy(security, args));
  }

  @Cost(events(100))
  @FieldResolver(() => SecurityActionConnection, {
    description: `Its corporate actions by ex-date, with any that are still to come. ${NEEDS_SOURCE_DATA}`,
  })
  async actions(
    @Root() security: DescribedSecurity,
    @Args(() => EventArgs) args: Paging,
  ): Promise<Connection<SecurityAction>> {
    return connection(await actionsOf(security, args));
  }
}
