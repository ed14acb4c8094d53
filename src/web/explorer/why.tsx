import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { go, Link } from './address';
import { day } from '../../formats/display/figures';
import type { Subject } from './listing';
import { Empty, Loaded, type Reason, ReasonText, type Security, SecurityLink } from './parts';
import { useQuery } from './use-query';

const SEARCH = `query Matches($search: String, $asOf: Date, $knownAt: ID) {
  securities(search: $search, asOf: $asOf, first: 8, knownAt: $knownAt) { nodes { securityId name } }
}`;

const WHY = `query Why($code: ID!, $security: ID!, $asOf: Date, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    explain(security: $security, asOf: $asOf) { date security { securityId name } member reasons { rule text } }
  }
}`;

interface Explanation {
  readonly date: string;
  readonly security: Security;
  readonly member: boolean;
  readonly reasons: readonly Reason[];
}

export function Why({ code, asOf, view: { find, security } }: Subject): JSX.Element {
  return (
    <section aria-label="Why in or out?">
      <p class="controls">
        <input
          type="search"
          aria-label="Find a company"
          placeholder="Name, ticker, ISIN or SEDOL"
          value={find ?? ''}
          onInput={(event) => go({ find: event.currentTarget.value }, { replace: true })}
        />
      </p>
      {find ? (
        <Matches search={find} asOf={asOf} />
      ) : security ? (
        <Answer code={code} asOf={asOf} security={security} />
      ) : (
        <Empty>Why is a company in or out? Find any one, to see the rule and the figures that decided.</Empty>
      )}
    </section>
  );
}

function Matches({ search, asOf }: { search: string; asOf: string }): JSX.Element {
  return (
    <Loaded answer={useQuery<{ securities: { nodes: Security[] } }>(SEARCH, { search, asOf })}>
      {({ securities: { nodes } }) =>
        nodes.length === 0 ? (
          <Empty>No security matches.</Empty>
        ) : (
          <ul class="reasons">
            {nodes.map((security) => (
              <li key={security.securityId}>
                <Link to={{ security: security.securityId, find: '' }}>{security.name}</Link>{' '}
                <span class="quiet">{security.securityId}</span>
              </li>
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}

function Answer({ code, asOf, security }: Record<'code' | 'asOf' | 'security', string>): JSX.Element {
  return (
    <Loaded answer={useQuery<{ index: { explain: Explanation } }>(WHY, { code, security, asOf })}>
      {({ index }) => <Verdict code={code} explanation={index.explain} />}
    </Loaded>
  );
}

function Verdict({
  code,
  explanation: { date, security, member, reasons },
}: {
  code: string;
  explanation: Explanation;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that led here has gone, and the focus with it.
  useEffect(() => heading.current?.focus(), [security.securityId]);
  return (
    <>
      <h2 class="verdict" ref={heading} tabIndex={-1}>
        <SecurityLink security={security} /> was <span class={member ? 'up' : 'down'}>{member ? 'in' : 'not in'}</span>{' '}
        {code} on {day(date)}
      </h2>
      <ul class="reasons">
        {reasons.map((reason) => (
          <li>
            <ReasonText reason={reason} />
          </li>
        ))}
      </ul>
    </>
  );
}
