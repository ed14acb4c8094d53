import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { type Figure, prose, signed } from '../../formats/display/figures';
import { go, Link, type View } from './address';
import { graphiqlLink } from './client';
import { type Cell, downloadCsv } from './download';
import type { Answer } from './use-query';

export interface Security {
  readonly securityId: string;
  readonly name: string;
}

export interface Reason {
  readonly rule: string;
  readonly text: string;
}

interface LoadedProps<Data> {
  readonly answer: Answer<Data>;
  readonly children: (data: Data) => ComponentChildren;
  readonly csv?: (data: Data) => [name: string, rows: Cell[][]];
  /** Leaves out the link to GraphiQL, in a small panel. */
  readonly bare?: boolean;
}

/** An answer's loading and error states, and beneath it the ways to take it away. */
export function Loaded<Data>({ answer, children, csv, bare }: LoadedProps<Data>): JSX.Element {
  const { data, error, loading } = answer;
  if (error?.code === 'FORBIDDEN') return <p class="quiet">{error.message}</p>;
  if (error) return <Failure message={error.message} retry={answer.retry} />;
  if (!data) return <Loading />;
  return (
    <div aria-busy={loading}>
      {children(data)}
      {!bare && (
        <p class="takeaway">
          {csv && (
            <button type="button" disabled={loading} onClick={() => downloadCsv(...csv(data))}>
              Download CSV
            </button>
          )}
          <a href={graphiqlLink(answer.operation)}>Open this query in GraphiQL</a>
        </p>
      )}
    </div>
  );
}

export function Loading(): JSX.Element {
  return (
    <p class="state" role="status">
      Loading…
    </p>
  );
}

export function Failure({ message, retry }: { message: string; retry(): void }): JSX.Element {
  return (
    <p class="state failure" role="alert">
      {prose(message)}{' '}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

export function Empty({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="state">{children}</p>;
}

export function NotFound({ what }: { what: string }): JSX.Element {
  return (
    <div class="state">
      <h1>There is no {what} here.</h1>
      <Link to={{}} afresh>
        See all indices.
      </Link>
    </div>
  );
}

interface TitleProps {
  readonly name: string;
  readonly code: string;
  readonly children?: ComponentChildren;
}

/** A page's name. It takes the focus, since the link that led here has gone. */
export function Title({ name, code, children }: TitleProps): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    document.title = `${name} · groundrules`;
    return () => void (document.title = 'groundrules');
  }, [name]);
  return (
    <>
      <p class="quiet trail">
        <Link to={{}} afresh>
          All indices
        </Link>{' '}
        / {code}
      </p>
      <div class="title">
        <h1 ref={heading} tabIndex={-1}>
          {name}
        </h1>
        {children}
      </div>
    </>
  );
}

export function Panel({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="panel" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export type Fact = readonly [name: string, value: ComponentChildren];

/** A row of named figures. Those with no value are left out. */
export function Facts({ facts, style }: { facts: readonly Fact[]; style: string }): JSX.Element {
  return (
    <dl class={style}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** The sign says what the colour does. */
export function Change({ fraction }: { fraction: Figure }): JSX.Element {
  const text = signed(fraction);
  return <span class={text.startsWith('+') ? 'up' : text.startsWith('−') ? 'down' : undefined}>{text}</span>;
}

export function SecurityLink({ security }: { security: Security }): JSX.Element {
  return (
    <Link to={{ security: security.securityId }} afresh>
      {security.name}
    </Link>
  );
}

export function ReasonText({ reason: { rule, text } }: { reason: Reason }): JSX.Element {
  return (
    <>
      <span class="reason">{prose(text)}</span> <cite>{rule}</cite>
    </>
  );
}

interface ChoiceProps {
  readonly name: keyof View;
  readonly label: string;
  readonly value: string;
  readonly options: readonly (readonly [value: string, label: string])[];
}

export function Choice({ name, label, value, options }: ChoiceProps): JSX.Element {
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => go({ [name]: option })} />
          {text}
        </label>
      ))}
    </div>
  );
}
