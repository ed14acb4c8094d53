import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, ObjectType, Query, Resolver, Root } from 'type-graphql';
import { WARNING_CODES, type WarningCode } from '../../../core/checks/finding';
import type { DataWarning as Found } from '../../../services/checks/data-warnings';
import { dataWarningsOf, indexDataWarningsOf } from '../../../services/checks/published-warnings';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import type { Context } from '../../context';
import { Heavy } from '../../limits/field-marks';
import { EventArgs, KnownAtArg, ShortListArgs } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { Index } from '../indices/index-type';
import { CurrencyScalar, DateScalar, DateTimeScalar, DecimalScalar } from '../scalars';

const DataWarningCode = Object.fromEntries(WARNING_CODES.map((code) => [code, code])) as Record<
  WarningCode,
  WarningCode
>;

describeEnum(DataWarningCode, 'DataWarningCode', 'What a data check found.', {
  PRICE_UNIT_JUMP: 'A price moved about 100 times, as when pence and pounds are mixed.',
  PRICE_JUMP: 'A price moved as it would in a split, with no action.',
  SPLIT_WITHOUT_MOVE: 'A split has no matching move in the price, as when prices are back-adjusted.',
  SPLIT_INVERTED: 'A split looks as if `new` and `old` were swapped.',
  DIVIDEND_OUT_OF_PROPORTION: 'A dividend is far too large or too small for the price.',
  STALE_PRICE: 'A price has been missing, or the same, for too long.',
  LAST_DAY_INCOMPLETE: 'Most prices are still missing on the last priced day.',
  RATE_INVERTED: 'An exchange rate looks upside down.',
  RATE_JUMP: 'An exchange rate moved implausibly far.',
  STALE_RATE: 'An exchange rate has been missing, or the same, for too long.',
  BAD_CHECK_DIGIT: "A security's code fails its check digit.",
  SECURITY_DETAILS_DROPPED: "A security's dated row leaves out details that the row before had.",
  UNKNOWN_COMPANY: 'There is data about a company that no security belongs to.',
  GREEN_REVENUES_ABOVE_TOTAL: "A company's green revenues add up to more than all its revenue.",
  PRICES_ADJUSTED: 'A vendor adjusted these prices, and the traded ones could not be recovered from its file.',
  SHARES_JUMP: 'A share count moved many times with no action, as when one is in thousands.',
  SHARES_DISAGREE_WITH_SPLIT: 'A share count leaves a split out, or has it before its ex-date.',
  FLOAT_JUMP: 'A free float or foreign limit moved many times, or a stated free float went missing.',
  DIVIDEND_TWICE: 'One dividend looks as if it were entered twice.',
  DIVIDEND_BASIS_UNSTATED: 'A dividend goes ex with a split or scrip issue, and does not say which share it is for.',
  EVENT_TWICE: 'One event looks as if it were entered as two actions, or as an action and a dividend.',
  ACTION_OUT_OF_PROPORTION: "An action's price, amount or terms do not fit the closes around it.",
  MEMBERSHIP_END_EXCLUSIVE: "A membership's `to` looks like the first day out, not the last day in.",
  ID_REUSED: 'Closes arrive for a line that has left, and would bring it back into an index.',
  CURRENCY_NOT_FOLLOWED: 'A security changes its currency, and its closes do not.',
  EVENT_FAR_AHEAD: 'A dividend or action is dated so far ahead that its year may be mistyped.',
  PRICE_ON_SHUT_DAY: "A close is dated on a weekend, or on a holiday of the security's market.",
});

const NOT_FOR_LIMITED_KEYS = 'Null for a key that is limited to some indices.';

@ObjectType({ description: "An operator's word that the data behind a warning is right.", simpleResolvers: true })
class WarningAcceptance {
  @Field(() => String, { nullable: true, description: `The reason given. ${NOT_FOR_LIMITED_KEYS}` })
  note?: string;

  @Field(() => DateTimeScalar, { description: 'When it was accepted.' })
  acceptedAt!: Date;

  @Field(() => Int, { description: 'The revision that recorded it.' })
  revision!: number;
}

@ObjectType({ description: 'Something doubtful in the data, which is used as it stands.', simpleResolvers: true })
class DataWarning {
  @Field(() => ID, { description: 'What `groundrules warnings accept` takes.' })
  warningId!: string;

  @Field(() => DataWarningCode, { description: 'The check that raised it.' })
  code!: WarningCode;

  @Field(() => String, { description: 'What was found, and what to look at.' })
  message!: string;

  @Field(() => DateScalar, { nullable: true, description: 'The date that it is about, if any.' })
  date?: string;

  @Field(() => ID, { nullable: true, description: 'The security that it is about, if any.' })
  securityId?: string;

  @Field(() => ID, { nullable: true, description: 'The company that it is about, if any.' })
  companyId?: string;

  @Field(() => CurrencyScalar, { nullable: true, description: 'The currency whose rate it is about, if any.' })
  currency?: string;

  @Field(() => Int, { description: 'The revision of the data that raised it.' })
  revision!: number;

  @Field(() => String, {
    nullable: true,
    description: `The file of the doubtful row, if known. ${NOT_FOR_LIMITED_KEYS}`,
  })
  file?: string;

  @Field(() => Int, { nullable: true, description: 'Its line in `file`, if known.' })
  line?: number;

  @Field(() => WarningAcceptance, { nullable: true, description: 'Null unless an operator has accepted it.' })
  acceptance?: WarningAcceptance;
}

@ObjectType({ description: "A data warning that touches an index's constituents.", simpleResolvers: true })
class IndexDataWarning extends DataWarning {
  @Field(() => DecimalScalar, {
    description: "The weight of what it touches: a security, a company's lines, or the lines that a rate converts.",
  })
  weight!: string;

  @Field(() => DateScalar, {
    description: "The close of that weight: the warning's day, or the nearest on which the index held the line.",
  })
  weightDate!: string;
}

const DataWarningConnection = connectionType('DataWarning', DataWarning);
const IndexDataWarningConnection = connectionType('IndexDataWarning', IndexDataWarning);

@ArgsType()
class IndexDataWarningsArgs extends ShortListArgs {
  @Field(() => Boolean, { nullable: true, description: 'Only those that are accepted, or only those that are not.' })
  accepted?: boolean;
}

@ArgsType()
class DataWarningsArgs extends EventArgs {
  @Field(() => [DataWarningCode], { nullable: true, description: "Only these checks' warnings." })
  codes?: WarningCode[];

  @Field(() => [ID], { nullable: true, description: 'Only those about these securities, companies or currencies.' })
  subjects?: string[];
}

@Resolver(() => Index)
export class DataWarningResolver {
  @Query(() => DataWarningConnection, {
    description:
      'The warnings that stood on the data when the publication was made, oldest first. Those with no date are in ' +
      'every range. A key that is limited to some indices sees only those about its own securities.',
  })
  async dataWarnings(
    @Ctx() { snapshot }: Context,
    @Args(() => DataWarningsArgs) args: DataWarningsArgs,
    @KnownAtArg() knownAt?: string,
  ): Promise<Connection<DataWarning>> {
    const page = await dataWarningsOf(await snapshot.knownAt(knownAt), args);
    return connection({ ...page, nodes: page.nodes.map(served) });
  }

  @Heavy()
  @FieldResolver(() => IndexDataWarningConnection, {
    name: 'dataWarnings',
    description: 'The standing data warnings that touch its constituents, heaviest first.',
  })
  async indexDataWarnings(
    @Root() index: PublishedIndex,
    @Args(() => IndexDataWarningsArgs) args: IndexDataWarningsArgs,
  ): Promise<Connection<IndexDataWarning>> {
    const page = await indexDataWarningsOf(index, args);
    return connection({ ...page, nodes: page.nodes.map(served) });
  }
}

function served<Warning extends Found>(warning: Warning): Warning & DataWarning {
  return { ...warning, warningId: warning.id, securityId: warning.security, companyId: warning.company };
}
