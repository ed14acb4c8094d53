import type { JSX } from 'preact';
import { go, type View } from './address';
import { Chart } from './chart';
import { day, fixed, monthsBefore, percent } from './format';
import { Change, Loaded, type Subject } from './parts';
import { useQuery } from './use-query';

const HISTORY = `query History($code: ID!, $from: Date, $to: Date, $currency: CurrencyCode, $returnType: ReturnType!, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    levels(from: $from, to: $to, currency: $currency) {
      nodes { date price totalReturn netTotalReturn }
      pageInfo { hasNextPage }
    }
    level(asOf: $to, currency: $currency) { date price totalReturn netTotalReturn }
    reviews(from: $from, to: $to) { nodes { kind effectiveDate } }
    performance(from: $from, to: $to, currency: $currency, returnType: $returnType) {
      from
      currency
      returnType
      return
      annualisedReturn
      volatility
      maximumDrawdown { depth }
      dividendYield
    }
  }
}`;

type Level = Readonly<Record<'date' | 'price' | 'totalReturn' | 'netTotalReturn', string>>;

interface Data {
  readonly index: {
    readonly levels: { readonly nodes: readonly Level[]; readonly pageInfo: { readonly hasNextPage: boolean } };
    readonly level: Level;
    readonly reviews: { readonly nodes: readonly { readonly kind: string; readonly effectiveDate: string }[] };
    readonly performance: Readonly<Record<'from' | 'currency' | 'return', string>> &
      Readonly<Record<'annualisedReturn' | 'volatility' | 'dividendYield', string | null>> & {
        readonly returnType: keyof typeof RETURNS;
        readonly maximumDrawdown: { readonly depth: string } | null;
      };
  };
}

const RETURNS = {
  PRICE: { label: 'Price', field: 'price' },
  TOTAL: { label: 'Total return', field: 'totalReturn' },
  NET_TOTAL: { label: 'Net return', field: 'netTotalReturn' },
} as const;

const MONTHS = new Map([
  ['1M', 1],
  ['6M', 6],
  ['1Y', 12],
  ['3Y', 36],
  ['All', undefined],
]);

export function History({ code, asOf, ownCurrency, view }: Subject & { ownCurrency: string; view: View }): JSX.Element {
  const currency = view.currency ?? ownCurrency;
  const returnType = Object.keys(RETURNS).find((each) => each === view.returns) ?? 'PRICE';
  const range = [...MONTHS.keys()].find((each) => each === view.range) ?? 'All';
  const months = MONTHS.get(range);
  const answer = useQuery<Data>(HISTORY, {
    code,
    from: months && monthsBefore(asOf, months),
    to: asOf,
    currency,
    returnType,
  });
  const currencies = [...new Set(['USD', 'EUR', 'GBP', 'JPY', ownCurrency, currency, 'LOCAL'])];
  return (
    <section aria-label="History">
      <div class="controls">
        <Choice
          name="currency"
          label="Currency"
          value={currency}
          options={currencies.map((each) => [each, each === 'LOCAL' ? 'Local' : each])}
        />
        <Choice
          name="returns"
          label="Return type"
          value={returnType}
          options={Object.entries(RETURNS).map(([key, { label }]) => [key, label])}
        />
        <Choice name="range" label="Range" value={range} options={[...MONTHS.keys()].map((each) => [each, each])} />
      </div>
      <Loaded
        answer={answer}
        csv={({ index }) => [
          `${code}-levels`,
          [
            ['date', 'currency', 'price', 'total_return', 'net_total_return'],
            ...index.levels.nodes.map((level) => [
              level.date,
              currency,
              level.price,
              level.totalReturn,
              level.netTotalReturn,
            ]),
          ],
        ]}
      >
        {({ index }) => <Figures index={index} />}
      </Loaded>
    </section>
  );
}

function Figures({ index: { levels, level, reviews, performance } }: Data): JSX.Element {
  const { label, field } = RETURNS[performance.returnType];
  const series = `${label}, ${performance.currency}`;
  const figures: [string, JSX.Element | string][] = [
    [`${series}, ${day(level.date)}`, fixed(level[field])],
    [`Since ${day(performance.from)}`, <Change fraction={performance.return} />],
    ['Annualised', <Change fraction={performance.annualisedReturn} />],
    ['Volatility', percent(performance.volatility)],
    ['Deepest fall', percent(performance.maximumDrawdown?.depth)],
    ['Dividend yield', percent(performance.dividendYield)],
  ];
  return (
    <>
      <dl class="figures">
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Chart label={series} levels={levels.nodes} field={field} reviews={reviews.nodes} />
      {levels.pageInfo.hasNextPage && (
        <p class="notice">
          The chart and its file stop after {fixed(levels.nodes.length, 0)} days. Choose a shorter range.
        </p>
      )}
    </>
  );
}

interface ChoiceProps {
  readonly name: keyof View;
  readonly label: string;
  readonly value: string;
  readonly options: readonly (readonly [value: string, label: string])[];
}

function Choice({ name, label, value, options }: ChoiceProps): JSX.Element {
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
