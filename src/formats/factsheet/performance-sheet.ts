import { day, fixed, money, MONTH_NAMES, percent, signed } from '../display/figures';
import { COMPARISON_FIGURES, hasMarketValue, RETURN_COLUMNS, RETURN_NAMES, summaryOf } from '../display/terms';
import { chart } from './chart';
import type { Factsheet, Track } from './factsheet';
import { type Content, type Html, markup, section, table } from './html';

const MOST_YEARS = 10;
const MOST_YEARS_BY_MONTH = 25;

const RISK_PERIODS = { ONE_YEAR: '1Y', THREE_YEARS: '3Y', FIVE_YEARS: '5Y', SINCE_LAUNCH: 'Since launch' };

function basisOf({ basis, terms }: Factsheet): string {
  return basis ? `${RETURN_NAMES[basis]}, ${terms.currency}` : terms.currency;
}

function figures(facts: readonly (readonly [string, string | false | undefined])[]): Html {
  return markup`<dl>${facts.map(([name, value]) => value && value !== '–' && markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

/** The first sheet: what the index is, and how it has done. */
export function performanceSheet(sheet: Factsheet): Content {
  const { description, terms, main, tracks, benchmark, holdings } = sheet;
  const price = (period: string): string => signed(tracks[0]?.spans.get(period)?.return);
  const compared = [{ ...main, label: sheet.code }, ...(benchmark ? [benchmark.track] : [])];
  return [
    markup`<p class="about">${description} ${summaryOf(terms)}</p>`,
    figures([
      [`${tracks.length > 1 ? 'Price level' : 'Level'}, ${terms.currency}`, fixed(sheet.level)],
      ['Day', price('DAY')],
      ['Year to date', price('YEAR_TO_DATE')],
      ['One year', price('ONE_YEAR')],
      ['Constituents', holdings && fixed(holdings.count, 0)],
      ['Market value', hasMarketValue(terms.weighting) && money(holdings?.marketCap, terms.currency)],
      ['Dividend yield', percent(sheet.dividendYield)],
    ]),
    section('Performance', chart(sheet.curves), basisOf(sheet)),
    section('Returns', returns([...tracks, ...compared.slice(1)]), terms.currency),
    section('Calendar years', years(sheet, compared), basisOf(sheet)),
    section('Risk', risk(compared), basisOf(sheet)),
    benchmark &&
      section(
        'Against the benchmark',
        figures(COMPARISON_FIGURES.map(({ field, label, show }) => [label, show(benchmark.figures[field])])),
        `${day(benchmark.from)} to ${day(benchmark.to)}`,
      ),
  ];
}

function returns(tracks: readonly Track[]): Html {
  const columns = RETURN_COLUMNS.filter(({ period, field }) => tracks[0]?.spans.get(period)?.[field]);
  return table(
    ['Series', ...columns.map(({ label }) => label)],
    tracks.map(({ label, spans }) => [
      label,
      ...columns.map(({ period, field }) => signed(spans.get(period)?.[field])),
    ]),
  );
}

function years({ main, terms, date }: Factsheet, tracks: readonly Track[]): Content {
  const shown = [...main.years.keys()].slice(-MOST_YEARS);
  const launch = terms.firstDate ?? date;
  const note = [
    shown[0] === Number(launch.slice(0, 4)) && `The first year runs from ${day(launch)}.`,
    ` The last runs to ${day(date)}.`,
  ];
  return [
    table(
      ['Series', ...shown],
      tracks.map(({ label, years }) => [label, ...shown.map((year) => signed(years.get(year)))]),
    ),
    markup`<p class="note">${note}</p>`,
  ];
}

function risk(tracks: readonly Track[]): Html {
  const periods = Object.entries(RISK_PERIODS).filter(([period]) => tracks[0]?.spans.has(period));
  const part = (title: string, field: 'volatility' | 'maximumDrawdown'): Html =>
    table(
      [title, ...periods.map(([, label]) => label)],
      tracks.map(({ label, spans }) => [label, ...periods.map(([period]) => percent(spans.get(period)?.[field], 1))]),
    );
  return markup`<div class="pair">${part('Volatility, p.a.', 'volatility')}${part('Maximum drawdown', 'maximumDrawdown')}</div>`;
}

/** The second sheet of an index that has no constituents. */
export function monthsSheet(sheet: Factsheet): Content {
  const { months, main } = sheet;
  const rows = [...main.years]
    .slice(-MOST_YEARS_BY_MONTH)
    .map(([year, whole]) => [
      year,
      ...MONTH_NAMES.map((_, at) => percent(months.get(`${year}-${String(at + 1).padStart(2, '0')}`), 1)),
      percent(whole, 1),
    ]);
  const body = markup`<div class="months">${table(['Year', ...MONTH_NAMES, 'Total'], rows.reverse())}</div>`;
  return section('Monthly returns', body, basisOf(sheet));
}
