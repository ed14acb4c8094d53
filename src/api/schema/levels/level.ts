import { Field, ObjectType } from 'type-graphql';
import { connectionType } from '../connection';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';

@ObjectType({
  description: "An index's close on one day in one currency. Levels have 8 places.",
  simpleResolvers: true,
})
export class Level {
  @Field(() => DateScalar, { description: 'The calculation day.' })
  date!: string;

  @Field(() => CurrencyScalar, { description: 'Every currency starts from the base value on the launch day.' })
  currency!: string;

  @Field(() => DecimalScalar, { description: 'The price level, which leaves dividends out.' })
  price!: string;

  @Field(() => DecimalScalar, { description: 'The level with gross dividends reinvested on their ex-dates.' })
  totalReturn!: string;

  @Field(() => DecimalScalar, { description: 'The level with dividends reinvested after withholding tax.' })
  netTotalReturn!: string;

  @Field(() => DecimalScalar, { description: "The day's gross dividends, in points of the price level." })
  xdAdjustment!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The constituents' market value in this currency. Null for LOCAL, and while the index is empty.",
  })
  marketCap?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'What `marketCap` is divided by to give `price`. Null when `marketCap` is.',
  })
  divisor?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      'The share of the weight that had a price of this day, from 0 to 1. The rest stands at a carried price. ' +
      'Null while the index is empty, and for a level as release 0.1.0 published it.',
  })
  pricedShare?: string;
}

export const LevelConnection = connectionType('Level', Level);

@ObjectType({
  description: "A level's move on the day, from the published figures. Fractions have 12 places, and 0.01 is 1%.",
  simpleResolvers: true,
})
export class DayChange {
  @Field(() => DateScalar, { description: 'The calculation day before.' })
  previousDate!: string;

  @Field(() => DecimalScalar, { description: 'The move of the price level, in points.' })
  points!: string;

  @Field(() => DecimalScalar, { description: 'The move of the price level, as a fraction.' })
  price!: string;

  @Field(() => DecimalScalar, { description: 'The move of the total return level, as a fraction.' })
  totalReturn!: string;

  @Field(() => DecimalScalar, { description: 'The move of the net total return level, as a fraction.' })
  netTotalReturn!: string;
}
