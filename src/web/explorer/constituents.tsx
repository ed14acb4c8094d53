import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { go, type View } from './address';
import { counted, day, fixed, percent } from './format';
import { Empty, Loaded, type Security, SecurityLink, type Subject, Table } from './parts';
import { useQuery } from './use-query';

const CONSTITUENTS = `query Constituents($code: ID!, $asOf: Date, $orderBy: ConstituentOrder, $search: String, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    composition(asOf: $asOf) {
      date
      constituents(orderBy: $orderBy, filter: { search: $search }) {
        totalCount
        nodes { security { securityId name country } weight cappingFactor investabilityWeight price currency shares }
      }
    }
  }
}`;

interface Line extends Readonly<
  Record<'weight' | 'cappingFactor' | 'investabilityWeight' | 'price' | 'currency' | 'shares', string>
> {
  readonly security: Security & { readonly country: string | null };
}

interface Data {
  readonly index: {
    readonly composition: { readonly date: string; readonly constituents: { totalCount: number; nodes: Line[] } };
  };
}

const FIRST_SHOWN = 50;

const COLUMNS: { field: string; label: string; style?: string; cell(line: Line): JSX.Element | string }[] = [
  {
    field: 'NAME',
    label: 'Company',
    cell: ({ security }) => (
      <>
        <SecurityLink security={security} />
        <small>{security.securityId}</small>
      </>
    ),
  },
  { field: 'COUNTRY', label: 'Country', style: 'wide', cell: ({ security }) => security.country ?? '–' },
  { field: 'WEIGHT', label: 'Weight', style: 'figure', cell: ({ weight }) => percent(weight, 3) },
  {
    field: 'CAPPING_FACTOR',
    label: 'Capping factor',
    style: 'figure',
    cell: ({ cappingFactor }) => fixed(cappingFactor, 6),
  },
  {
    field: 'INVESTABILITY_WEIGHT',
    label: 'Investability',
    style: 'figure wide',
    cell: ({ investabilityWeight }) => percent(investabilityWeight, 1),
  },
  {
    field: 'PRICE',
    label: 'Price',
    style: 'figure wide',
    cell: ({ price, currency }) => `${fixed(price, 2, 4)} ${currency}`,
  },
  { field: 'SHARES', label: 'Shares', style: 'figure wide', cell: ({ shares }) => fixed(shares, 0) },
];

export function Constituents({ code, asOf, view }: Subject & { view: View }): JSX.Element {
  const sort = COLUMNS.some(({ field }) => field === view.sort?.replace('-', '')) ? (view.sort as string) : '-WEIGHT';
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
            ['security', 'name', 'country', 'weight', 'capping_factor', 'investability', 'price', 'currency', 'shares'],
            ...composition.constituents.nodes.map(({ security, ...line }) => [
              ...[security.securityId, security.name, security.country],
              ...[line.weight, line.cappingFactor, line.investabilityWeight, line.price, line.currency, line.shares],
            ]),
          ],
        ]}
      >
        {({ index: { composition } }) =>
          composition.constituents.totalCount > 0 ? (
            <Lines composition={composition} sort={sort} />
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

function Lines({ composition: { date, constituents }, sort }: Data['index'] & { sort: string }): JSX.Element {
  const [all, setAll] = useState(false);
  const shown = all ? constituents.nodes : constituents.nodes.slice(0, FIRST_SHOWN);
  const sortBy = (field: string, largestFirst: boolean): void =>
    go({ sort: sort === field || (largestFirst && sort !== `-${field}`) ? `-${field}` : field });
  return (
    <>
      <Table label="Constituent table">
        <thead>
          <tr>
            {COLUMNS.map(({ field, label, style }) => (
              <th
                key={field}
                class={style}
                aria-sort={sort === field ? 'ascending' : sort === `-${field}` ? 'descending' : undefined}
              >
                <button type="button" onClick={() => sortBy(field, style?.includes('figure') ?? false)}>
                  {label}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((line) => (
            <tr key={line.security.securityId}>
              {COLUMNS.map(({ field, style, cell }) => (
                <td key={field} class={style}>
                  {cell(line)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      <p class="quiet">
        {shown.length < constituents.totalCount && `${fixed(shown.length, 0)} of `}
        {counted(constituents.totalCount, 'line')} at the close of {day(date)}.{' '}
        {shown.length < constituents.nodes.length && (
          <button type="button" onClick={() => setAll(true)}>
            Show all
          </button>
        )}
      </p>
    </>
  );
}
