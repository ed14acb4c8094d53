import { Args, ArgsType, Ctx, Field, ID, InputType, Int, Mutation, ObjectType, Resolver } from 'type-graphql';
import type { TickBatch } from '../../../core/live/check-ticks';
import { sendTicks } from '../../../services/live/send-ticks';
import { Cost } from '../../limits/field-marks';
import { CurrencyScalar, DateTimeScalar, DecimalScalar } from '../scalars';
import { type LiveContext, serviceToWrite } from './live-context';

const TIME = { nullable: true, description: "When it was quoted. Left out, the batch's time." };

@InputType({ description: "One security's latest price." })
class PriceTickInput {
  @Field(() => ID, { description: "The security's id." })
  security!: string;

  @Field(() => DecimalScalar, { description: "As traded, in the security's currency: pence for GBX." })
  price!: string;

  @Field(() => DateTimeScalar, TIME)
  time?: Date | null;

  @Field(() => Boolean, { defaultValue: true, description: 'False for a price to use, but not to count as firm.' })
  firm!: boolean;
}

@InputType({ description: "One currency's latest exchange rate." })
class RateTickInput {
  @Field(() => CurrencyScalar, { description: 'Any but USD and the minor units.' })
  currency!: string;

  @Field(() => DecimalScalar, { description: 'Units of the currency for one US dollar.' })
  perUsd!: string;

  @Field(() => DateTimeScalar, TIME)
  time?: Date | null;
}

@ArgsType()
class TickArgs {
  @Field(() => [PriceTickInput], { defaultValue: [], description: 'Prices, in any order.' })
  prices!: PriceTickInput[];

  @Field(() => [RateTickInput], { defaultValue: [], description: 'Exchange rates, in any order.' })
  rates!: RateTickInput[];

  @Field(() => DateTimeScalar, { nullable: true, description: 'The time of each tick that has none of its own.' })
  time?: Date | null;
}

@ObjectType({ description: 'What became of a batch of ticks.', simpleResolvers: true })
class TickReceipt {
  @Field(() => Int, { description: 'How many were the newest of their security or currency.' })
  taken!: number;

  @Field(() => Int, { description: 'How many were older than one already taken, and changed nothing.' })
  late!: number;

  @Field(() => Int, {
    description: 'How many no index can use: it is closed for the day, or the line is out or suspended.',
  })
  unused!: number;

  @Cost({ rows: 10 })
  @Field(() => [String], { description: 'The indices that cannot open today, each with the cause.' })
  warnings!: readonly string[];
}

@Resolver()
export class TickResolver {
  @Mutation(() => TickReceipt, {
    description:
      "Takes a batch of today's prices and rates, whole or not at all, and moves the real-time levels. " +
      'Official closes never change by it.',
  })
  sendTicks(@Args(() => TickArgs) args: TickArgs, @Ctx() context: LiveContext): Promise<TickReceipt> {
    return sendTicks(serviceToWrite(context), context, batchOf(args));
  }
}

function batchOf({ prices, rates, time: batchTime }: TickArgs): TickBatch {
  const timeOf = (time?: Date | null): number => (time ?? batchTime)?.getTime() ?? NaN;
  return {
    prices: prices.map(({ security, price, time, firm }) => ({
      kind: 'price',
      subject: security,
      value: price,
      time: timeOf(time),
      firm,
    })),
    rates: rates.map(({ currency, perUsd, time }) => ({
      kind: 'rate',
      subject: currency,
      value: perUsd,
      time: timeOf(time),
      firm: true,
    })),
  };
}
