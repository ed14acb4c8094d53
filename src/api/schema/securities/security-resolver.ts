import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import { industryName } from '../../../core/analysis/group-names';
import { GROUP_NAMES } from '../../../services/analysis/breakdown';
import type { DescribedSecurity } from '../../../services/securities/directory';
import { membershipsOf } from '../../../services/securities/memberships';
import { findSecurity, searchSecurities } from '../../../services/securities/securities';
import type { Paging } from '../../../services/snapshot/paging';
import type { Context } from '../../context';
import { Cost } from '../../limits/field-marks';
import { AsOfArg, KnownAtArg, SCAN_PRICE, ShortListArgs } from '../arguments';
import { type Connection, connection, connectionType } from '../connection';
import { Membership } from './membership';
import { Security } from './security';

const SecurityConnection = connectionType('Security', Security);

const DESCRIBED_ON = 'The date whose name and codes to give. Left out, the last day calculated.';

@Resolver(() => Security)
export class SecurityResolver {
  @Query(() => Security, { nullable: true, description: 'One security; null if the publication knows of none such.' })
  async security(
    @Ctx() { snapshot }: Context,
    @Arg('id', () => ID, { description: 'Its id, or an ISIN or SEDOL that it has or has had.' }) id: string,
    @AsOfArg(DESCRIBED_ON) asOf?: string,
    @KnownAtArg() knownAt?: string,
  ): Promise<Security | undefined> {
    return findSecurity(await snapshot.knownAt(knownAt), id, asOf);
  }

  @Cost({ price: SCAN_PRICE })
  @Query(() => SecurityConnection, { description: 'Finds securities: the best matches first, then by id.' })
  async securities(
    @Ctx() { snapshot }: Context,
    @Args(() => ShortListArgs) paging: Paging,
    @Arg('search', () => String, {
      nullable: true,
      description:
        'Words of a name, or the start of an id, ticker, ISIN or SEDOL, past or present. Case and accents do not ' +
        'matter. Left out, every security is listed.',
    })
    search?: string,
    @AsOfArg(DESCRIBED_ON) asOf?: string,
    @KnownAtArg() knownAt?: string,
  ): Promise<Connection<Security>> {
    return connection(await searchSecurities(await snapshot.knownAt(knownAt), { ...paging, search, asOf }));
  }

  @FieldResolver(() => String, { nullable: true, description: 'The name of its ICB industry, such as "Utilities".' })
  industry(@Root() { icb }: DescribedSecurity): string | undefined {
    return industryName(icb);
  }

  @FieldResolver(() => String, { nullable: true, description: "Its country's name in English." })
  countryName(@Root() { country }: DescribedSecurity): string | undefined {
    return country && GROUP_NAMES.COUNTRY(country);
  }

  @FieldResolver(() => [Membership], { description: 'Its spells in every index over the whole history, oldest first.' })
  memberships(@Root() security: DescribedSecurity): Promise<Membership[]> {
    return membershipsOf(security);
  }
}
