import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { go, Link, type View } from './address';
import { Breakdowns } from './breakdowns';
import { Constituents } from './constituents';
import { Dividends } from './dividends';
import { day } from './format';
import { History } from './history';
import { Live } from './live';
import type { Listed } from './overview';
import { Empty, type Subject } from './parts';
import { Restated } from './restated';
import { Reviews } from './reviews';
import { Why } from './why';

const TABS = new Map<string, [label: string, panel: (props: Subject & { view: View }) => JSX.Element]>([
  ['', ['Constituents', Constituents]],
  ['breakdowns', ['Breakdowns', Breakdowns]],
  ['reviews', ['Reviews', Reviews]],
  ['dividends', ['Dividends', Dividends]],
  ['why', ['Why?', Why]],
]);

export function IndexPage({ index, view }: { index: Listed; view: View }): JSX.Element {
  const { code, name, currency, firstDate, lastDate } = index;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  return (
    <>
      <p class="quiet">
        <Link to={{}} afresh>
          All indices
        </Link>{' '}
        / {code}
      </p>
      <div class="title">
        <h1 ref={heading} tabIndex={-1}>
          {name}
        </h1>
        <Live code={code} inFull />
      </div>
      {firstDate && lastDate ? (
        <Launched code={code} currency={currency} firstDate={firstDate} lastDate={lastDate} view={view} />
      ) : (
        <Empty>It has not launched: nothing in its universe has passed its rules yet.</Empty>
      )}
    </>
  );
}

interface LaunchedProps {
  readonly code: string;
  readonly currency: string;
  readonly firstDate: string;
  readonly lastDate: string;
  readonly view: View;
}

function Launched({ code, currency, firstDate, lastDate, view }: LaunchedProps): JSX.Element {
  const given = /^\d{4}-\d\d-\d\d$/.test(view.asOf ?? '') && Date.parse(view.asOf ?? '') ? view.asOf : undefined;
  const asOf = given && given < lastDate ? given : lastDate;
  const tab = TABS.has(view.tab ?? '') ? (view.tab ?? '') : '';
  const Panel = TABS.get(tab)?.[1] ?? Constituents;
  // While a year is being typed, the field holds dates such as 0020-06-21.
  const pick = ({ value, validity }: HTMLInputElement): void => {
    if (validity.valid) go({ asOf: value === lastDate ? '' : value });
  };
  return (
    <>
      <Restated code={code} />
      <p class="controls">
        <label>
          As of{' '}
          <input
            type="date"
            value={asOf}
            min={firstDate}
            max={lastDate}
            onChange={(event) => pick(event.currentTarget)}
          />
        </label>
        {view.asOf && <Link to={{ asOf: '' }}>Latest</Link>}
      </p>
      {asOf < firstDate ? (
        <Empty>Its history starts on {day(firstDate)}.</Empty>
      ) : (
        <>
          <History code={code} asOf={asOf} ownCurrency={currency} view={view} />
          <nav class="tabs" aria-label="Sections">
            {[...TABS].map(([key, [label]]) => (
              <Link key={key} to={{ tab: key, find: '' }} current={key === tab}>
                {label}
              </Link>
            ))}
          </nav>
          <Panel code={code} asOf={asOf} view={view} />
        </>
      )}
    </>
  );
}
