import type { ComponentChildren, JSX } from 'preact';
import { Link } from './address';
import { graphiqlLink } from './client';
import { type Cell, downloadCsv } from './download';
import { percent } from './format';
import type { Answer } from './use-query';

export interface Security {
  readonly securityId: string;
  readonly name: string;
}

export interface Reason {
  readonly rule: string;
  readonly text: string;
}

/** What every part of an index's page is about. */
export interface Subject {
  readonly code: string;
  readonly asOf: string;
}

interface LoadedProps<Data> {
  readonly answer: Answer<Data>;
  readonly children: (data: Data) => ComponentChildren;
  readonly csv?: (data: Data) => [name: string, rows: Cell[][]];
}

/** An answer's loading and error states, and beneath it the ways to take it away. */
export function Loaded<Data>({ answer, children, csv }: LoadedProps<Data>): JSX.Element {
  const { data, error, loading } = answer;
  if (error) return <Failure message={error.message} retry={answer.retry} />;
  if (!data)
    return (
      <p class="state" role="status">
        Loading…
      </p>
    );
  return (
    <div aria-busy={loading}>
      {children(data)}
      <p class="takeaway">
        {csv && (
          <button type="button" disabled={loading} onClick={() => downloadCsv(...csv(data))}>
            Download CSV
          </button>
        )}
        <a href={graphiqlLink(answer.operation)}>Open this query in GraphiQL</a>
      </p>
    </div>
  );
}

export function Failure({ message, retry }: { message: string; retry(): void }): JSX.Element {
  return (
    <p class="state failure" role="alert">
      {message}{' '}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

export function Empty({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="state">{children}</p>;
}

/** The sign says what the colour does. */
export function Change({ fraction }: { fraction: string | number | null | undefined }): JSX.Element {
  const text = percent(fraction, 2, 'exceptZero');
  return <span class={text.startsWith('+') ? 'up' : text.startsWith('−') ? 'down' : undefined}>{text}</span>;
}

export function SecurityLink({ security }: { security: Security }): JSX.Element {
  return <Link to={{ tab: 'why', security: security.securityId, find: '' }}>{security.name}</Link>;
}

export function ReasonText({ reason: { rule, text } }: { reason: Reason }): JSX.Element {
  return (
    <>
      <span class="reason">{text}</span> <cite>{rule}</cite>
    </>
  );
}

/** A wide table scrolls sideways, by keyboard too. */
export function Table({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="scroller" role="region" aria-label={label} tabIndex={0}>
      <table>{children}</table>
    </div>
  );
}
