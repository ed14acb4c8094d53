import { decimal, sum } from '../../core/values/decimal';
import { counted, fixed, money, percent } from '../display/figures';
import { attributeForm, byAttribute, GROUPING_NAMES, hasMarketValue, type Terms } from '../display/terms';
import type { Group, Holdings } from './factsheet';
import { type Content, type Html, markup, section, table } from './html';

const MOST_ROWS = 11;
const MOST_BREAKDOWNS = 3;
const DETAILS = { ticker: 'Ticker', industry: 'Sector', country: 'Country' } as const;

/** The second sheet: what the index holds. */
export function holdingsSheet(holdings: Holdings, { currency, weighting }: Terms): Content {
  const valued = hasMarketValue(weighting);
  const { largest, largestWeight, count, breakdowns, metrics } = holdings;
  const details = (Object.keys(DETAILS) as (keyof typeof DETAILS)[]).filter((name) =>
    largest.some((line) => line[name]),
  );
  const lines = table(
    ['Security', ...details.map((name) => DETAILS[name]), ...(valued ? ['Market value'] : []), 'Weight'],
    largest.map((line) => [
      line.name,
      ...details.map((name) => line[name] ?? '–'),
      ...(valued ? [money(line.marketCap, currency)] : []),
      percent(line.weight),
    ]),
    details.length + 1,
  );
  const parts = breakdowns.slice(0, MOST_BREAKDOWNS).map(({ by, groups }) => section(GROUPING_NAMES[by], bars(groups)));
  return [
    count > largest.length
      ? section(
          'Top ten constituents',
          lines,
          `${percent(largestWeight)} of the index, out of ${counted(count, 'line')}`,
        )
      : section('Constituents', lines),
    markup`<div class="pair">${parts}${metrics?.[0] && section('ESG and other metrics', means(metrics))}</div>`,
  ];
}

function bars(all: readonly Group[]): Html {
  const rest = all.length > MOST_ROWS ? all.slice(MOST_ROWS - 1) : [];
  const others = {
    name: `${rest.length} others`,
    count: rest.reduce((lines, { count }) => lines + count, 0),
    weight: sum(rest.map(({ weight }) => decimal(weight))).toFixed(),
  };
  const groups = rest.length > 0 ? [...all.slice(0, MOST_ROWS - 1), others] : all;
  const longest = Math.max(...groups.map(({ weight }) => Number(weight)));
  const bar = (weight: string): Html =>
    markup`<span class="bar"><i style="width: ${((100 * Number(weight)) / longest).toFixed(1)}%"></i></span><span>${percent(weight, 1)}</span>`;
  return table(
    ['Group', 'Lines', 'Weight'],
    groups.map(({ name, count, weight }) => [name, fixed(count, 0), bar(weight)]),
  );
}

function means(metrics: NonNullable<Holdings['metrics']>): Content {
  const shown = metrics.toSorted((a, b) => byAttribute(a.attribute, b.attribute)).slice(0, MOST_ROWS - 1);
  const rows = shown.map(({ attribute, value, coverage }) => {
    const { label, show } = attributeForm(attribute);
    return [label, show(value), percent(coverage, 1)];
  });
  return [
    table(['Measure', 'Weighted mean', 'Coverage'], rows),
    shown.length < metrics.length &&
      markup`<p class="note">There is no room for ${metrics.length - shown.length} more.</p>`,
  ];
}
