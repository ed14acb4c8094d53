import type { JSX } from 'preact';
import { day } from '../../formats/display/figures';
import { holdsSecurities, summaryOf } from '../../formats/display/terms';
import { go, Link, type View } from './address';
import { Breakdowns } from './breakdowns';
import { Constituents } from './constituents';
import { Contributors } from './contributors';
import { Dividends } from './dividends';
import { FactsheetLink } from './factsheet-link';
import { History } from './history';
import type { Listed, Subject } from './listing';
import { Live } from './live';
import { Metrics } from './metrics';
import { NextReview } from './next-review';
import { Empty, Title } from './parts';
import { Restated } from './restated';
import { Returns } from './returns';
import { Reviews } from './reviews';
import { Warnings } from './warnings';
import { Why } from './why';

const TABS = new Map<string, [label: string, panel: (props: Subject) => JSX.Element]>([
  ['', ['Constituents', Constituents]],
  ['breakdowns', ['Breakdowns', Breakdowns]],
  ['contributors', ['Contributors', Contributors]],
  ['reviews', ['Reviews', Reviews]],
  ['dividends', ['Dividends', Dividends]],
  ['why', ['Why?', Why]],
]);

interface PageProps {
  readonly index: Listed;
  readonly indices: readonly Listed[];
  readonly view: View;
}

export function IndexPage(props: PageProps): JSX.Element {
  const { code, name, description, definition, currency, firstDate, lastDate, parent, underlying } = props.index;
  const source = (parent ?? underlying)?.name ?? (definition.universe && `the universe ${definition.universe}`);
  return (
    <>
      <Title name={name} code={code}>
        <Live code={code} inFull />
      </Title>
      <p class="description">
        {description} {summaryOf({ ...definition, currency, firstDate, source })}
      </p>
      <Warnings code={code} />
      {firstDate && lastDate ? (
        <Launched {...props} firstDate={firstDate} lastDate={lastDate} />
      ) : (
        <Empty>
          It has not launched:{' '}
          {holdsSecurities(definition.weighting) ? 'no security has passed its rules yet' : 'it has no levels yet'}.
        </Empty>
      )}
    </>
  );
}

function Launched(props: PageProps & Record<'firstDate' | 'lastDate', string>): JSX.Element {
  const { index, indices, view, firstDate, lastDate } = props;
  const given = /^\d{4}-\d\d-\d\d$/.test(view.asOf ?? '') && Date.parse(view.asOf ?? '') ? view.asOf : undefined;
  const asOf = given && given < lastDate ? given : lastDate;
  const others = indices.filter((each) => each.lastDate && each.code !== index.code);
  const benchmark = others.find(({ code }) => code === view.benchmark);
  const subject = { index, code: index.code, asOf, benchmark, view };
  // While a year is being typed, the field holds dates such as 0020-06-21.
  const pick = ({ value, validity }: HTMLInputElement): void => {
    if (validity.valid) go({ asOf: value === lastDate ? '' : value });
  };
  return (
    <>
      <Restated code={index.code} />
      <div class="controls">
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
        {others.length > 0 && (
          <label>
            Benchmark{' '}
            <select value={benchmark?.code ?? ''} onChange={(event) => go({ benchmark: event.currentTarget.value })}>
              <option value="">None</option>
              {others.map(({ code, name }) => (
                <option key={code} value={code}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        )}
        {asOf >= firstDate && <FactsheetLink {...subject} />}
      </div>
      {asOf < firstDate ? <Empty>Its history starts on {day(firstDate)}.</Empty> : <Sections {...subject} />}
    </>
  );
}

function Sections(subject: Subject): JSX.Element {
  const performance = (
    <div>
      <History {...subject} />
      <Returns {...subject} />
    </div>
  );
  if (!holdsSecurities(subject.index.definition.weighting)) return performance;
  const tab = TABS.has(subject.view.tab ?? '') ? (subject.view.tab ?? '') : '';
  const Tab = TABS.get(tab)?.[1] ?? Constituents;
  return (
    <>
      <div class="spread">
        {performance}
        <div class="side">
          <Metrics {...subject} />
          <NextReview {...subject} />
        </div>
      </div>
      <nav class="tabs" aria-label="Sections">
        {[...TABS].map(([key, [label]]) => (
          <Link key={key} to={{ tab: key, find: '' }} current={key === tab}>
            {label}
          </Link>
        ))}
      </nav>
      <Tab {...subject} />
    </>
  );
}
