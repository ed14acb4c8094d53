import type { JSX } from 'preact';
import { counted, day, fixed, money, percent } from '../../formats/display/figures';
import { hasMarketValue } from '../../formats/display/terms';
import { go } from './address';
import type { Listed, Subject } from './listing';
import { Empty, Loaded, type Security, SecurityLink } from './parts';
import { type Column, Table } from './table';
import { useQuery } from './use-query';

const CONSTITUENTS = `query Constituents($code: ID!, $asOf: Date, $orderBy: ConstituentOrder, $search: String, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    composition(asOf: $asOf) {
      date
      constituents(orderBy: $orderBy, filter: { search: $search }) {
        totalCount
        nodes {
          security { securityId name ticker isin industry country countryName }
          weight marketCap cappingFactor investabilityWeight price currency shares
        }
      }
    }
  }
}`;

type Detail = 'ticker' | 'isin' | 'industry' | 'country' | 'countryName';

interface Line extends Readonly<
  Record<'weight' | 'marketCap' | 'cappingFactor' | 'investabilityWeight' | 'price' | 'currency' | 'shares', string>
> {
  readonly security: Security & Readonly<Record<Detail, string | null>>;
}

interface Data {
  readonly index: {
    readonly composition: { readonly date: string; readonly constituents: { totalCount: number; nodes: Line[] } };
  };
}

const FIRST_SHOWN = 25;

/** A detail that no constituent has on file gets no column. */
function columnsOf({ currency, definition }: Listed, lines: readonly Line[]): Column<Line>[] {
  const detail = (name: Detail, label: string, field?: string): Column<Line>[] =>
    lines.some(({ security }) => security[name])
      ? [{ label, field, style: 'wide', cell: ({ security }) => security[name] ?? '–' }]
      : [];
  const figure = (label: string, field: string, cell: (line: Line) => string): Column<Line> => ({
    ...{ label, field, cell },
    style: 'figure wide',
  });
  const valuation: Column<Line>[] = [
    figure('Investability', 'INVESTABILITY_WEIGHT', (line) => percent(line.investabilityWeight, 1)),
    figure('Factor', 'CAPPING_FACTOR', (line) => fixed(line.cappingFactor, 4)),
    { label: 'Market value', style: 'figure', cell: ({ marketCap }) => money(marketCap, currency) },
  ];
  return [
    { label: 'Security', field: 'NAME', cell: ({ security }) => <SecurityLink security={security} /> },
    ...detail('ticker', 'Ticker'),
    ...detail('isin', 'ISIN'),
    ...detail('industry', 'Sector', 'ICB'),
    ...detail('countryName', 'Country', 'COUNTRY'),
    figure('Price', 'PRICE', (line) => `${fixed(line.price, 2, 4)} ${line.currency}`),
    ...(hasMarketValue(definition.weighting) ? valuation : []),
    { label: 'Weight', field: 'WEIGHT', style: 'figure', cell: ({ weight }) => percent(weight, 3) },
  ];
}

const SORTS = /^-?(NAME|ICB|COUNTRY|PRICE|SHARES|INVESTABILITY_WEIGHT|CAPPING_FACTOR|WEIGHT)$/;

export function Constituents({ index: listed, code, asOf, view }: Subject): JSX.Element {
  const sort = view.sort && SORTS.test(view.sort) ? view.sort : '-WEIGHT';
  const orderBy = { field: sort.replace('-', ''), direction: sort.startsWith('-') ? 'DESC' : 'ASC' };
  const answer = useQuery<Data>(CONSTITUENTS, { code, asOf, orderBy, search: view.find });
  return (
    <section aria-label="Constituents">
      <p class="controls">
        <input
          type="search"
          aria-label="Filter the constituents"
          placeholder="Filter by name or code"
          value={view.find ?? ''}
          onInput={(event) => go({ find: event.currentTarget.value }, { replace: true })}
        />
      </p>
      <Loaded
        answer={answer}
        csv={({ index: { composition } }) => [
          `${code}-constituents-${composition.date}`,
          [
            [
              ...[
                'security',
                'name',
                'country',
                'weight',
                'capping_factor',
                'investability',
                'price',
                'currency',
                'shares',
              ],
              ...['ticker', 'isin', 'sector', 'market_value'],
            ],
            ...composition.constituents.nodes.map(({ security, ...line }) => [
              ...[security.securityId, security.name, security.country],
              ...[line.weight, line.cappingFactor, line.investabilityWeight, line.price, line.currency, line.shares],
              ...[security.ticker, security.isin, security.industry, line.marketCap],
            ]),
          ],
        ]}
      >
        {({ index: { composition } }) =>
          composition.constituents.totalCount > 0 ? (
            <Lines composition={composition} sort={sort} listed={listed} />
          ) : (
            <Empty>
              {view.find ? 'No constituent matches.' : `It had no constituents on ${day(composition.date)}.`}
            </Empty>
          )
        }
      </Loaded>
    </section>
  );
}

function Lines({ composition, sort, listed }: Data['index'] & { sort: string; listed: Listed }): JSX.Element {
  const { totalCount, nodes } = composition.constituents;
  return (
    <>
      <p class="quiet">
        {counted(totalCount, 'line')} at the close of {day(composition.date)}.
        {hasMarketValue(listed.definition.weighting) && ' A market value is the part that the index holds.'}
      </p>
      <Table
        label="Constituent table"
        columns={columnsOf(listed, nodes)}
        rows={nodes}
        sort={sort}
        limit={FIRST_SHOWN}
      />
    </>
  );
}
