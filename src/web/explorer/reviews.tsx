import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { day, percent } from '../../formats/display/figures';
import type { Subject } from './listing';
import { Loaded, type Reason, ReasonText, type Security, SecurityLink } from './parts';
import { useQuery } from './use-query';

const REVIEWS = `query Reviews($code: ID!, $asOf: Date, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    announcedReview(asOf: $asOf) {
      cutOffDate effectiveDate turnover cappingSatisfied
      additions { ...Decided }
      deletions { ...Decided }
      reserveList { ...Decided }
      capping { steps { name text } }
    }
    reviews(to: $asOf) {
      nodes {
        kind cutOffDate effectiveDate turnover cappingSatisfied
        additions { ...Decided }
        deletions { ...Decided }
        reserveList { ...Decided }
        capping { steps { name text } }
      }
    }
  }
}

fragment Decided on Decision { security { securityId name } reason { rule text } }`;

interface Decision {
  readonly security: Security;
  readonly reason: Reason;
}

interface Review extends Readonly<Record<keyof typeof LISTS, readonly Decision[]>> {
  /** An announced review has none. */
  readonly kind?: 'LAUNCH' | 'REVIEW' | 'CAPPING';
  readonly cutOffDate: string;
  readonly effectiveDate: string;
  readonly turnover: string | null;
  readonly cappingSatisfied: boolean | null;
  readonly capping: { readonly steps: readonly { readonly name: string; readonly text: string }[] } | null;
}

interface Data {
  readonly index: {
    readonly announcedReview: Review | null;
    readonly reviews: { readonly nodes: readonly Review[] };
  };
}

const KINDS = { LAUNCH: 'Launch', REVIEW: 'Review', CAPPING: 'Capping' };
const LISTS = { additions: 'Additions', deletions: 'Deletions', reserveList: 'Reserve list' };

export function Reviews({ code, asOf }: Subject): JSX.Element {
  return (
    <Loaded answer={useQuery<Data>(REVIEWS, { code, asOf })}>
      {({ index: { announcedReview, reviews } }) => (
        <>
          {[...reviews.nodes, ...(announcedReview ? [announcedReview] : [])].reverse().map((review) => (
            <Entry key={`${review.kind} ${review.effectiveDate}`} review={review} />
          ))}
        </>
      )}
    </Loaded>
  );
}

function Entry({ review }: { review: Review }): JSX.Element {
  const [open, setOpen] = useState(!review.kind);
  const { kind, effectiveDate, additions, deletions, turnover, cappingSatisfied } = review;
  const summary = [
    kind !== 'CAPPING' && `${additions.length} in, ${deletions.length} out`,
    turnover && `${percent(turnover)} turnover`,
  ];
  return (
    <details class="review" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <b>{day(effectiveDate)}</b> {kind ? KINDS[kind] : <span class="badge fictional">Announced</span>}{' '}
        <span class="quiet">{summary.filter(Boolean).join(' · ')}</span>{' '}
        {cappingSatisfied === false && <span class="badge held">Limits not all met</span>}
      </summary>
      {open && <Details review={review} />}
    </details>
  );
}

function Details({ review }: { review: Review }): JSX.Element {
  const lists = (Object.keys(LISTS) as (keyof typeof LISTS)[]).filter((list) => review[list].length > 0);
  return (
    <>
      <p class="quiet">
        On the data of {day(review.cutOffDate)}.{!review.kind && ' Its turnover and capping are indicative.'}
      </p>
      {lists.map((list) => (
        <section key={list}>
          <h2>{LISTS[list]}</h2>
          <ul class="reasons">
            {review[list].map(({ security, reason }) => (
              <li key={security.securityId}>
                <SecurityLink security={security} /> <ReasonText reason={reason} />
              </li>
            ))}
          </ul>
        </section>
      ))}
      {review.capping && (
        <section>
          <h2>Capping</h2>
          <ul class="reasons">
            {review.capping.steps.map(({ name, text }) => (
              <li>
                <ReasonText reason={{ rule: name, text }} />
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
