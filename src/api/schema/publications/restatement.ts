import { Field, ID, Int, ObjectType } from 'type-graphql';
import { RowChange } from '../../../services/publications/level-changes';
import { connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';
import { Publication } from './publication';

describeEnum(RowChange, 'RowChange', 'How a level or a fact differs from one time to another.', {
  ADDED: 'It was not there before.',
  CHANGED: 'It has other values.',
  WITHDRAWN: 'It is no longer there.',
});

/** Its resolvers' root is a ServedRestatement. */
@ObjectType({ description: 'A change to levels that an index had already published.', simpleResolvers: true })
export class Restatement {
  @Field(() => Publication, { description: 'The publication that made it.' })
  publication!: Publication;

  @Field(() => ID, { description: "The index's code." })
  indexCode!: string;

  @Field(() => DateScalar, { description: 'The first day restated.' })
  from!: string;

  @Field(() => DateScalar, { description: 'The last day restated.' })
  to!: string;

  @Field(() => Int, { description: 'How many days were changed, withdrawn or put in.' })
  dayCount!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      'The largest move, up or down, in basis points of the old level: over price, total and net return in every ' +
      'stored currency. Null where days were only withdrawn or put in.',
  })
  largestDifferenceBps!: string | null;

  @Field(() => DateScalar, { nullable: true, description: 'The first day with that largest move.' })
  largestDifferenceDate!: string | null;

  @Field(() => CurrencyScalar, { nullable: true, description: 'The currency of that largest move.' })
  largestDifferenceCurrency!: string | null;

  @Field(() => Boolean, { description: 'Whether its definition, or that of an index it is drawn from, changed.' })
  definitionChanged!: boolean;

  @Field(() => Boolean, { description: 'Whether a new version of the engine calculated it.' })
  engineChanged!: boolean;
}

export const RestatementConnection = connectionType('Restatement', Restatement);

@ObjectType({ description: 'One column of a corrected fact.', simpleResolvers: true })
class FactValue {
  @Field(() => String, { description: "The column's name in the data files." })
  column!: string;

  @Field(() => String, { nullable: true, description: 'The old value, if there was one.' })
  before?: string;

  @Field(() => String, { nullable: true, description: 'The new value, if there is one.' })
  after?: string;
}

@ObjectType({ description: 'A row of data that changed after its day had been published.', simpleResolvers: true })
export class CorrectedFact {
  @Field(() => String, { description: 'The kind of data, such as "prices".' })
  kind!: string;

  @Field(() => String, { description: 'The security, company, currency, country or calendar that it is about.' })
  subject!: string;

  @Field(() => DateScalar, { nullable: true, description: 'Its date; null if it holds from the beginning.' })
  date!: string | null;

  @Field(() => RowChange, { description: 'What happened to it.' })
  change!: RowChange;

  @Field(() => [FactValue], { description: 'Each column that has a value, before or after.' })
  values!: readonly FactValue[];
}

export const CorrectedFactConnection = connectionType('CorrectedFact', CorrectedFact);
