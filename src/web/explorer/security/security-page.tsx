import type { JSX } from 'preact';
import { day } from '../../../formats/display/figures';
import type { View } from '../address';
import { Facts, Loaded, NotFound, type Security, Title } from '../parts';
import { useQuery } from '../use-query';
import { Attributes } from './attributes';
import { Events } from './events';
import { Memberships } from './memberships';
import { Prices } from './prices';

const SECURITY = `query Security($id: ID!, $knownAt: ID) {
  security(id: $id, knownAt: $knownAt) {
    securityId name ticker isin sedol cusip exchange countryName industry currency listed
  }
}`;

const DETAILS = {
  ticker: 'Ticker',
  isin: 'ISIN',
  sedol: 'SEDOL',
  cusip: 'CUSIP',
  exchange: 'Exchange',
  countryName: 'Country',
  industry: 'Sector',
  currency: 'Currency',
} as const;

type Described = Security & Readonly<Record<keyof typeof DETAILS | 'listed', string | null>>;

/** Each part asks for itself, so a key that may not read prices or ESG data still gets the rest. */
export function SecurityPage({ id, latest, view }: { id: string; latest?: string; view: View }): JSX.Element {
  return (
    <Loaded answer={useQuery<{ security: Described | null }>(SECURITY, { id })} bare>
      {({ security }) =>
        security ? (
          <>
            <Title name={security.name} code={security.securityId} />
            <Facts
              style="figures details"
              facts={[
                ...Object.entries(DETAILS).map(([field, name]) => [name, security[field as keyof Described]] as const),
                ['Listed', security.listed && day(security.listed)],
              ]}
            />
            <div class="spread">
              <Prices id={id} latest={latest} view={view} />
              <div class="side">
                <Attributes id={id} />
              </div>
            </div>
            <Memberships id={id} />
            <Events id={id} />
          </>
        ) : (
          <NotFound what={`security “${id}”`} />
        )
      }
    </Loaded>
  );
}
