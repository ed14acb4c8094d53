import { Args, ArgsType, Ctx, Field, ID, Int, ObjectType, Query, Resolver } from 'type-graphql';
import { WARNING_SUBJECTS, type WarningCode } from '../../../core/checks/finding';
import { dataWarningsOf } from '../../../services/read/published-warnings';
import type { Context } from '../../context';
import { EventArgs, KnownAtArg } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { describeEnum } from '../describe-enum';
import { CurrencyScalar, DateScalar } from '../scalars';

const DataWarningCode = Object.fromEntries(Object.keys(WARNING_SUBJECTS).map((code) => [code, code])) as Record<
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
});

@ObjectType({ description: 'Something doubtful in the data, which is used as it stands.', simpleResolvers: true })
class DataWarning {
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
}

const DataWarningConnection = connectionType('DataWarning', DataWarning);

@ArgsType()
class DataWarningsArgs extends EventArgs {
  @Field(() => [DataWarningCode], { nullable: true, description: "Only these checks' warnings." })
  codes?: WarningCode[];

  @Field(() => [ID], { nullable: true, description: 'Only those about these securities, companies or currencies.' })
  subjects?: string[];
}

@Resolver()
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
    const nodes = page.nodes.map((warning) => ({
      ...warning,
      securityId: warning.security,
      companyId: warning.company,
    }));
    return connection({ ...page, nodes });
  }
}
