import type { JSX } from 'preact';
import { counted, percent } from '../../formats/display/figures';
import { GROUPING_NAMES } from '../../formats/display/terms';
import type { Subject } from './listing';
import { Empty, Loaded, Panel } from './parts';
import { useQuery } from './use-query';

const BREAKDOWNS = `query Breakdowns($code: ID!, $asOf: Date, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    composition(asOf: $asOf) {
      sector: breakdown(by: ENVIRONMENTAL_SECTOR) { key name weight count }
      industry: breakdown(by: ICB_INDUSTRY) { key name weight count }
      country: breakdown(by: COUNTRY) { key name weight count }
      currency: breakdown(by: CURRENCY) { key name weight count }
    }
  }
}`;

const TITLES = {
  industry: GROUPING_NAMES.ICB_INDUSTRY,
  country: GROUPING_NAMES.COUNTRY,
  sector: GROUPING_NAMES.ENVIRONMENTAL_SECTOR,
  currency: GROUPING_NAMES.CURRENCY,
};

interface Group {
  readonly key: string | null;
  readonly name: string | null;
  readonly weight: string;
  readonly count: number;
}

type Groups = Record<keyof typeof TITLES, Group[]>;

export function Breakdowns({ code, asOf }: Subject): JSX.Element {
  const answer = useQuery<{ index: { composition: Groups } }>(BREAKDOWNS, { code, asOf });
  return (
    <Loaded
      answer={answer}
      csv={({ index }) => [
        `${code}-breakdowns-${asOf}`,
        [
          ['by', 'key', 'name', 'weight', 'lines'],
          ...Object.entries(index.composition).flatMap(([by, groups]) =>
            groups.map(({ key, name, weight, count }) => [by, key, name, weight, count]),
          ),
        ],
      ]}
    >
      {({ index: { composition } }) => {
        const known = (Object.keys(TITLES) as (keyof Groups)[]).filter((by) => composition[by].some(({ key }) => key));
        if (known.length === 0) return <Empty>It had no constituents on that day.</Empty>;
        return (
          <div class="columns">
            {known.map((by) => (
              <Bars key={by} title={TITLES[by]} groups={composition[by]} />
            ))}
          </div>
        );
      }}
    </Loaded>
  );
}

function Bars({ title, groups }: { title: string; groups: readonly Group[] }): JSX.Element {
  const largest = Number(groups[0]?.weight);
  return (
    <Panel title={title}>
      <ul class="bars">
        {groups.map(({ key, name, weight, count }) => (
          <li key={key} title={counted(count, 'line')}>
            <span>{name ?? key ?? 'Not on file'}</span>
            <i style={{ width: `${(100 * Number(weight)) / largest}%` }} />
            <span class="figure">{percent(weight, 1)}</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
