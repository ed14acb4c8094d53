import { Args, ArgsType, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { RETURN_PERIODS, type ReturnPeriod } from '../../../core/analysis/return-periods';
import { returnsOf } from '../../../services/analysis/returns';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Cost, Heavy } from '../../limits/field-marks';
import { describeEnum } from '../describe-enum';
import { Index } from '../indices/index-type';
import { DateScalar, DecimalScalar } from '../scalars';
import { MeasureArgs } from './period';

const Period = Object.fromEntries(RETURN_PERIODS.map((name) => [name, name])) as Record<ReturnPeriod, ReturnPeriod>;

describeEnum(
  Period,
  'Period',
  'A span that ends at a close. A trailing one starts at the last close on or before the same day so many months ' +
    "earlier, or that month's last day where it has no such day.",
  {
    DAY: 'From the close before.',
    MONTH_TO_DATE: 'From the last close of the month before.',
    QUARTER_TO_DATE: 'From the last close of the calendar quarter before.',
    YEAR_TO_DATE: 'From the last close of the year before.',
    ONE_MONTH: 'The trailing month.',
    THREE_MONTHS: 'The trailing three months.',
    SIX_MONTHS: 'The trailing six months.',
    ONE_YEAR: 'The trailing twelve months.',
    THREE_YEARS: 'The trailing three years.',
    FIVE_YEARS: 'The trailing five years.',
    TEN_YEARS: 'The trailing ten years.',
    SINCE_LAUNCH: 'From the first close.',
  },
);

@ObjectType({ description: "An index's return over one standard period, to 12 places.", simpleResolvers: true })
class PeriodReturn {
  @Field(() => Period, { description: 'The period.' })
  period!: ReturnPeriod;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'The close that it starts from; null where the period starts before the launch.',
  })
  from?: string;

  @Field(() => DateScalar, { nullable: true, description: 'The close that it ends at; null before the launch.' })
  to?: string;

  @Cost({ price: 20 })
  @Field(() => DecimalScalar, { nullable: true, description: 'A fraction, so 0.05 is 5%. Null when `from` is.' })
  return!: () => Promise<string | undefined>;

  @Heavy()
  @Cost({ price: 200 })
  @Field(() => DecimalScalar, {
    nullable: true,
    description: '(1 + return)^(365.25 ÷ days) − 1. Null for a period under a year.',
  })
  annualisedReturn!: () => Promise<string | undefined>;
}

@ArgsType()
class ReturnsArgs extends MeasureArgs {
  @Field(() => DateScalar, {
    nullable: true,
    description: 'The periods end at the last close on or before it; left out, the latest.',
  })
  asOf?: string;

  @Field(() => [Period], { nullable: true, description: 'The periods to give, in this order. Left out, all.' })
  periods?: ReturnPeriod[];
}

@Resolver(() => Index)
export class ReturnsResolver {
  @Cost({ rows: ({ periods }) => (Array.isArray(periods) ? periods : RETURN_PERIODS).length })
  @FieldResolver(() => [PeriodReturn], { description: 'Its returns over the periods that a factsheet shows.' })
  returns(@Root() index: PublishedIndex, @Args(() => ReturnsArgs) args: ReturnsArgs): Promise<PeriodReturn[]> {
    return returnsOf(index, args);
  }
}
