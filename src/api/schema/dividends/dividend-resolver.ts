import { Args, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import { dividendsOf } from '../../../services/dividends/dividends';
import type { Paging } from '../../../services/snapshot/paging';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { EventArgs } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { Index } from '../indices/index-type';
import { CurrencyScalar, DateScalar, DecimalScalar } from '../scalars';
import { Security } from '../securities/security';

@ObjectType({ description: "A constituent's dividend, as an index took it.", simpleResolvers: true })
class IndexDividend {
  @Field(() => DateScalar, { description: 'The first day on which the shares traded without it.' })
  exDate!: string;

  @Field(() => DateScalar, { description: 'The calculation day that took it: the ex-date, or the first one after.' })
  effectiveDate!: string;

  @Field(() => Security, { description: 'The line that paid, as described on the ex-date.' })
  security!: Security;

  @Field(() => String, { nullable: true, description: 'Its tracker dividend code, if one was given.' })
  code!: string | null;

  @Field(() => DecimalScalar, { description: 'The gross amount for one share, in `currency`.' })
  amount!: string;

  @Field(() => CurrencyScalar, { description: 'The currency that it was declared in.' })
  currency!: string;

  @Field(() => DecimalScalar, { description: "What it is worth in index points, in the index's own currency." })
  xdAdjustment!: string;

  @Field(() => DecimalScalar, { description: '`xdAdjustment` after withholding tax.' })
  netXdAdjustment!: string;
}

const IndexDividendConnection = connectionType('IndexDividend', IndexDividend);

@Resolver(() => Index)
export class DividendResolver {
  @FieldResolver(() => IndexDividendConnection, {
    description: 'The dividends that it took, by ex-date, oldest first.',
  })
  async dividends(
    @Root() index: PublishedIndex,
    @Args(() => EventArgs) args: Paging,
  ): Promise<Connection<IndexDividend>> {
    return connection(await dividendsOf(index, args));
  }
}
