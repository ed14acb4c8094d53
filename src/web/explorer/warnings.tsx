import type { JSX } from 'preact';
import { counted, percent, prose } from '../../formats/display/figures';
import { Failure } from './parts';
import { useQuery } from './use-query';

const WARNINGS = `query Warnings($code: ID!, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    warnings
    dataWarnings(accepted: false, first: 20) { totalCount nodes { warningId message weight file line } }
  }
}`;

interface DataWarning extends Readonly<Record<'warningId' | 'message' | 'weight', string>> {
  readonly file: string | null;
  readonly line: number | null;
}

interface Data {
  readonly index: { warnings: string[]; dataWarnings: { totalCount: number; nodes: DataWarning[] } };
}

/** Nothing where the data raised no doubt, or an operator has accepted every one. */
export function Warnings({ code }: { code: string }): JSX.Element | null {
  const { data, error, retry } = useQuery<Data>(WARNINGS, { code });
  if (error) return <Failure message={error.message} retry={retry} />;
  if (!data) return null;
  const { warnings, dataWarnings } = data.index;
  const { totalCount, nodes } = dataWarnings;
  if (warnings.length + totalCount === 0) return null;
  return (
    <details class="notice">
      <summary>
        {counted(warnings.length + totalCount, 'data warning')}.
        {nodes[0] && ` The heaviest touches ${percent(nodes[0].weight)} of the index.`}
      </summary>
      <ul>
        {warnings.map((text) => (
          <li key={text}>{prose(text)}</li>
        ))}
        {nodes.map(({ warningId, message, weight, file, line }) => (
          <li key={warningId}>
            {prose(message)} ({percent(weight)} of the index{file && `; ${file}${line ? `, line ${line}` : ''}`})
          </li>
        ))}
      </ul>
      {totalCount > nodes.length && (
        <p>
          <code>groundrules warnings</code> lists the other {totalCount - nodes.length}.
        </p>
      )}
    </details>
  );
}
