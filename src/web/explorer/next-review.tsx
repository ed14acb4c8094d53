import type { JSX } from 'preact';
import { day, percent } from '../../formats/display/figures';
import { Link } from './address';
import type { Subject } from './listing';
import { Facts, Loaded, Panel, type Security, SecurityLink } from './parts';
import { useQuery } from './use-query';

const NEXT_REVIEW = `query NextReview($code: ID!, $asOf: Date, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    upcomingEvents(asOf: $asOf, kind: REVIEW, first: 1) { cutOffDate effectiveDate }
    announcedReview(asOf: $asOf) {
      cutOffDate effectiveDate turnover
      additions { security { securityId name } }
      deletions { security { securityId name } }
    }
  }
}`;

type Dates = Readonly<Record<'cutOffDate' | 'effectiveDate', string>>;
type Decisions = readonly { readonly security: Security }[];

interface Data {
  readonly index: {
    readonly upcomingEvents: readonly Dates[] | null;
    readonly announcedReview:
      (Dates & Record<'additions' | 'deletions', Decisions> & { turnover: string | null }) | null;
  };
}

const NAMED = 4;

export function NextReview({ code, asOf }: Subject): JSX.Element {
  return (
    <Panel title="Next review">
      <Loaded answer={useQuery<Data>(NEXT_REVIEW, { code, asOf })} bare>
        {({ index: { upcomingEvents, announcedReview: announced } }) => {
          const next = announced ?? upcomingEvents?.[0];
          if (!next) return <p class="quiet">None is scheduled.</p>;
          return (
            <Facts
              style="pairs"
              facts={[
                ['Cut-off', day(next.cutOffDate)],
                ['Effective', day(next.effectiveDate)],
                ['Changes', !announced && 'Not yet announced'],
                ['Turnover', announced?.turnover && `${percent(announced.turnover)}, indicative`],
                ['Additions', announced && <Names decisions={announced.additions} />],
                ['Deletions', announced && <Names decisions={announced.deletions} />],
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

function Names({ decisions }: { decisions: Decisions }): JSX.Element {
  if (decisions.length === 0) return <>None</>;
  return (
    <ul>
      {decisions.slice(0, NAMED).map(({ security }) => (
        <li key={security.securityId}>
          <SecurityLink security={security} />
        </li>
      ))}
      {decisions.length > NAMED && (
        <li class="quiet" onClick={() => document.querySelector('.tabs')?.scrollIntoView()}>
          <Link to={{ tab: 'reviews' }}>and {decisions.length - NAMED} more</Link>
        </li>
      )}
    </ul>
  );
}
