import { ArgsType, Field, ObjectType } from 'type-graphql';
import { type PeriodQuery, ReturnType } from '../../../services/analysis/period';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';

describeEnum(ReturnType, 'ReturnType', 'Which level a return is measured on.', {
  PRICE: 'Without dividends.',
  TOTAL: 'With gross dividends reinvested.',
  NET_TOTAL: 'With dividends reinvested after withholding tax.',
});

@ArgsType()
export class MeasureArgs {
  @Field(() => CurrencyScalar, {
    nullable: true,
    description: "LOCAL, or any currency with rates. Left out, the index's own.",
  })
  currency?: string;

  @Field(() => ReturnType, { defaultValue: ReturnType.TOTAL, description: 'Whether dividends count.' })
  returnType!: ReturnType;
}

@ArgsType()
export class PeriodArgs extends MeasureArgs implements PeriodQuery {
  @Field(() => DateScalar, {
    nullable: true,
    description:
      'It starts from the last close on or before this date. Left out, or before the launch, from the launch.',
  })
  from?: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'It ends at the last close on or before this date; left out, the latest.',
  })
  to?: string;
}

/** The fields that every answer about a period has. */
@ObjectType({ simpleResolvers: true })
export abstract class PeriodFigures {
  @Field(() => DateScalar, { description: 'The close that it starts from.' })
  from!: string;

  @Field(() => DateScalar, { description: 'The close that it ends at.' })
  to!: string;

  @Field(() => CurrencyScalar, { description: 'The currency that it is measured in.' })
  currency!: string;

  @Field(() => ReturnType, { description: 'The level that it is measured on.' })
  returnType!: ReturnType;

  @Field(() => DecimalScalar, { description: 'The last level ÷ the first − 1, so 0.05 is 5%.' })
  return!: string;
}
