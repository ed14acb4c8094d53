import type { JSX } from 'preact';
import { day, fixed, percent } from '../../formats/display/figures';
import { COMPARISON_FIGURES, type ComparisonFigure, RETURN_NAMES } from '../../formats/display/terms';
import { Chart, type Series } from './chart';
import { hasOneLevel, type Listed, measureOf, RETURN_TYPES, type ReturnType, type Subject } from './listing';
import { Change, Choice, type Fact, Facts, Loaded } from './parts';
import { rangeOf, RANGES } from './ranges';
import { useQuery } from './use-query';

const HISTORY = `query History(
  $code: ID!, $from: Date, $to: Date, $currency: CurrencyCode, $returnType: ReturnType!
  $benchmark: ID! = "", $compared: Boolean! = false, $knownAt: ID
) {
  index(code: $code, knownAt: $knownAt) {
    ...Closes
    level(asOf: $to, currency: $currency) { ...Close dayChange { price totalReturn netTotalReturn } }
    reviews(from: $from, to: $to) { nodes { kind effectiveDate } }
    performance(from: $from, to: $to, currency: $currency, returnType: $returnType) {
      from currency returnType return annualisedReturn volatility maximumDrawdown { depth } dividendYield
    }
    compare(with: $benchmark, from: $from, to: $to, currency: $currency, returnType: $returnType) @include(if: $compared) {
      from to benchmarkReturn excessReturn trackingError informationRatio beta correlation activeShare
    }
  }
  benchmark: index(code: $benchmark, knownAt: $knownAt) @include(if: $compared) { ...Closes }
}

fragment Closes on Index {
  name
  start: level(asOf: $from, currency: $currency) { ...Close }
  levels(from: $from, to: $to, currency: $currency) { nodes { ...Close } pageInfo { hasNextPage } }
}

fragment Close on Level { date price totalReturn netTotalReturn }`;

const FIELDS = { PRICE: 'price', TOTAL: 'totalReturn', NET_TOTAL: 'netTotalReturn' } as const;

type Field = (typeof FIELDS)[ReturnType];
type Level = Readonly<Record<'date' | Field, string>>;

interface Closes {
  readonly name: string;
  readonly start: Level | null;
  readonly levels: { readonly nodes: readonly Level[]; readonly pageInfo: { readonly hasNextPage: boolean } };
}

type Comparison = Readonly<Record<'from' | 'to' | 'benchmarkReturn', string> & Record<ComparisonFigure, string | null>>;

interface Data {
  readonly index: Closes & {
    readonly level: Level & { readonly dayChange: Readonly<Record<Field, string>> | null };
    readonly reviews: { readonly nodes: readonly { readonly kind: string; readonly effectiveDate: string }[] };
    readonly performance: Readonly<Record<'from' | 'currency' | 'return', string>> &
      Readonly<Record<'annualisedReturn' | 'volatility' | 'dividendYield', string | null>> & {
        readonly returnType: ReturnType;
        readonly maximumDrawdown: { readonly depth: string } | null;
      };
    readonly compare?: Comparison | null;
  };
  readonly benchmark?: Closes;
}

export function History({ index, code, asOf, benchmark, view }: Subject): JSX.Element {
  const { currency, returnType } = measureOf(view, index);
  const { range, from } = rangeOf(view.range, 'All', asOf);
  const against = benchmark && { benchmark: benchmark.code, compared: true };
  const answer = useQuery<Data>(HISTORY, { code, from, to: asOf, currency, returnType, ...against });
  const currencies = [...new Set(['USD', 'EUR', 'GBP', 'JPY', index.currency, currency, 'LOCAL'])];
  return (
    <section aria-label="History">
      <div class="controls">
        <Choice
          name="currency"
          label="Currency"
          value={currency}
          options={currencies.map((each) => [each, each === 'LOCAL' ? 'Local' : each])}
        />
        {(benchmark || !hasOneLevel(index)) && (
          <Choice
            name="returns"
            label="Return type"
            value={returnType}
            options={RETURN_TYPES.map((each) => [each, RETURN_NAMES[each]])}
          />
        )}
        <Choice name="range" label="Range" value={range} options={RANGES} />
      </div>
      <Loaded
        answer={answer}
        csv={({ index: { levels } }) => [
          `${code}-levels`,
          [
            ['date', 'currency', 'price', 'total_return', 'net_total_return'],
            ...levels.nodes.map((level) => [
              level.date,
              currency,
              level.price,
              level.totalReturn,
              level.netTotalReturn,
            ]),
          ],
        ]}
      >
        {(data) => (
          <>
            <Figures {...data} oneLevel={hasOneLevel(index)} />
            {returnType !== 'PRICE' && [priceOnly(index, data.index), priceOnly(benchmark, data.benchmark)]}
          </>
        )}
      </Loaded>
    </section>
  );
}

/** An external index that was given no total return serves its price level as one. */
function priceOnly(index?: Listed, closes?: Closes): JSX.Element | undefined {
  const last = closes?.levels.nodes.at(-1);
  if (index?.definition.weighting !== 'external' || !last || last.totalReturn !== last.price) return undefined;
  return <p class="notice">{index.name} has no total return on file, so its figures leave dividends out.</p>;
}

function Figures({ index, benchmark, oneLevel }: Data & { oneLevel: boolean }): JSX.Element {
  const { levels, level, reviews, performance, compare } = index;
  const field = FIELDS[performance.returnType];
  const label = `${oneLevel ? 'Level' : RETURN_NAMES[performance.returnType]}, ${performance.currency}`;
  const own = seriesOf(index, field);
  const facts: Fact[] = [
    [`${label}, ${day(level.date)}`, fixed(level[field])],
    ['Day', level.dayChange && <Change fraction={level.dayChange[field]} />],
    [`Since ${day(performance.from)}`, <Change fraction={performance.return} />],
    ['Annualised', performance.annualisedReturn && <Change fraction={performance.annualisedReturn} />],
    ['Volatility', percent(performance.volatility)],
    ['Maximum drawdown', percent(performance.maximumDrawdown?.depth)],
    ['Dividend yield', performance.dividendYield && percent(performance.dividendYield)],
  ];
  return (
    <>
      <Facts style="figures headline" facts={facts} />
      <Chart
        label={label}
        series={[own, ...(benchmark && compare ? rebased(seriesOf(benchmark, field), own) : [])]}
        reviews={reviews.nodes.filter(({ kind }) => kind === 'REVIEW').map(({ effectiveDate }) => effectiveDate)}
      />
      {(levels.pageInfo.hasNextPage || benchmark?.levels.pageInfo.hasNextPage) && (
        <p class="notice">The chart and its file stop after 10,000 days. Choose a shorter range.</p>
      )}
      {benchmark && <Against name={benchmark.name} comparison={compare} />}
    </>
  );
}

function Against({ name, comparison }: { name: string; comparison?: Comparison | null }): JSX.Element {
  if (!comparison) return <p class="notice">It shares no close with {name} in this range.</p>;
  const facts = COMPARISON_FIGURES.map(({ field, label, show }): Fact => [
    label,
    comparison[field] && show(comparison[field]),
  ]);
  return (
    <section class="against" aria-label="Comparison">
      <p class="quiet">
        Against {name}, from {day(comparison.from)} to {day(comparison.to)}
      </p>
      <Facts
        style="figures"
        facts={[['Benchmark return', <Change fraction={comparison.benchmarkReturn} />], ...facts]}
      />
    </section>
  );
}

/** It starts where the returns do: at the last close on or before the start of the range. */
function seriesOf({ name, start, levels: { nodes } }: Closes, field: Field): Series {
  const closes = start && nodes[0] && start.date < nodes[0].date ? [start, ...nodes] : nodes;
  return { name, points: new Map(closes.map((level) => [level.date, level[field]])) };
}

/** The benchmark, scaled to meet the index on the first day that both have. */
function rebased({ name, points }: Series, index: Series): Series[] {
  const first = [...points.keys()].find((date) => index.points.has(date));
  if (!first) return [];
  const scale = Number(index.points.get(first)) / Number(points.get(first));
  const scaled = [...points].map(([date, level]) => [date, Number(level) * scale] as const);
  return [{ name: `${name}, rebased`, points: new Map(scaled.filter(([date]) => date >= first)) }];
}
