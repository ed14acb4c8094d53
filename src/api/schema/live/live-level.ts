import { Field, ID, ObjectType } from 'type-graphql';
import type { LiveLevel as Served } from '../../../core/live/live-level';
import { LiveStatus } from '../../../core/live/live-state';
import type { Access } from '../../../services/snapshot/access';
import { connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DateScalar, DateTimeScalar, DecimalScalar } from '../scalars';

describeEnum(LiveStatus, 'LiveStatus', 'How far a real-time level can be trusted. The first that applies is given.', {
  CLOSED: 'It is outside its hours, or cannot open. The note says which.',
  HELD: "It moved by more than its definition's limit, and shows its last good value until an operator releases it.",
  INDICATIVE: 'An operator has declared its prices to be in doubt.',
  PART: "Too little of its value has firm prices, by its definition's threshold.",
  FIRM: 'It is being calculated as usual.',
});

@ObjectType({ description: "An index's price level in real time.", simpleResolvers: true })
export class LiveLevel {
  @Field(() => ID, { description: "The index's code." })
  indexCode!: string;

  @Field(() => DateScalar, { description: 'The day that the level belongs to.' })
  date!: string;

  @Field(() => CurrencyScalar, { description: "The index's own currency." })
  currency!: string;

  @Field(() => DecimalScalar, { description: 'The last good price level.' })
  price!: string;

  @Field(() => LiveStatus, { description: 'How far it can be trusted.' })
  status!: LiveStatus;

  @Field(() => String, { nullable: true, description: 'Why the status is not FIRM.' })
  note?: string;

  @Field(() => Boolean, { description: 'True where `price` is the official close of `date`, and not made from ticks.' })
  official!: boolean;

  @Field(() => DecimalScalar, { nullable: true, description: 'The official close before `date`; null if `official`.' })
  previousClose?: string;

  @Field(() => DateTimeScalar, { nullable: true, description: 'When `price` was worked out; null if `official`.' })
  time?: Date;

  @Field(() => DateTimeScalar, { nullable: true, description: 'The time of the newest tick in `price`, if any.' })
  tickTime?: Date;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'The fraction of its value that has firm ticks. Null for an index that is never PART.',
  })
  firmWeight?: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'While it is held, the level that a release would publish. Only a write key is told.',
  })
  withheldPrice?: string;
}

export function serveLiveLevel(
  { code, time, tickTime, withheldPrice, ...level }: Served,
  { scope }: Access,
): LiveLevel {
  return {
    ...level,
    indexCode: code,
    time: time === undefined ? undefined : new Date(time),
    tickTime: tickTime === undefined ? undefined : new Date(tickTime),
    withheldPrice: scope === 'read' ? undefined : withheldPrice,
  };
}

@ObjectType({ description: "One point of an index's real-time history.", simpleResolvers: true })
export class IntradayLevel {
  @Field(() => DateTimeScalar, { description: 'When it was recorded.' })
  time!: Date;

  @Field(() => DecimalScalar, { description: "The price level then shown, in the index's own currency." })
  price!: string;

  @Field(() => LiveStatus, { description: 'The status then shown.' })
  status!: LiveStatus;
}

export const IntradayLevelConnection = connectionType('IntradayLevel', IntradayLevel);
