import type { JSX } from 'preact';
import { counted, day, fixed } from '../../formats/display/figures';
import { Failure } from './parts';
import { useQuery } from './use-query';

const RESTATED = `query Restated($code: ID!, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    restatements(first: 10000) { nodes { from to dayCount largestDifferenceBps publication { id publishedAt note } } }
  }
}`;

interface Restatement {
  readonly from: string;
  readonly to: string;
  readonly dayCount: number;
  readonly largestDifferenceBps: string | null;
  readonly publication: { readonly id: string; readonly publishedAt: string; readonly note: string | null };
}

export function Restated({ code }: { code: string }): JSX.Element | null {
  const { data, error, retry } = useQuery<{ index: { restatements: { nodes: Restatement[] } } }>(RESTATED, { code });
  if (error) return <Failure message={error.message} retry={retry} />;
  const newestFirst = data?.index.restatements.nodes.toSorted(
    (a, b) => Number(b.publication.id) - Number(a.publication.id),
  );
  if (!newestFirst?.[0]) return null;
  return (
    <details class="notice">
      <summary>
        This history has been restated {newestFirst.length > 1 && `${newestFirst.length} times, most recently `}on{' '}
        {day(newestFirst[0].publication.publishedAt)}.
      </summary>
      <ul>
        {newestFirst.map(({ from, to, dayCount, largestDifferenceBps, publication }) => (
          <li key={publication.id}>
            Publication {publication.id} changed {counted(dayCount, 'day')} from {day(from)} to {day(to)}
            {largestDifferenceBps && `, by up to ${fixed(largestDifferenceBps, 2, 4)} basis points`}. {publication.note}
          </li>
        ))}
      </ul>
    </details>
  );
}
