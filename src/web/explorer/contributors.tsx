import type { ComponentChildren, JSX } from 'preact';
import { day } from '../../formats/display/figures';
import { GROUPING_NAMES, RETURN_NAMES } from '../../formats/display/terms';
import { measureOf, type ReturnType, type Subject } from './listing';
import { Change, Choice, Loaded, Panel, type Security, SecurityLink } from './parts';
import { rangeOf, RANGES } from './ranges';
import { Table } from './table';
import { useQuery } from './use-query';

const CONTRIBUTORS = `query Contributors(
  $code: ID!, $from: Date, $to: Date, $currency: CurrencyCode, $returnType: ReturnType!, $knownAt: ID
) {
  index(code: $code, knownAt: $knownAt) {
    attribution(from: $from, to: $to, currency: $currency, returnType: $returnType) {
      from to currency returnType return
      largest { security { securityId name } contribution }
      smallest { security { securityId name } contribution }
      ICB_INDUSTRY: groups(by: ICB_INDUSTRY) { key name contribution }
      COUNTRY: groups(by: COUNTRY) { key name contribution }
    }
  }
}`;

const GROUPINGS = ['ICB_INDUSTRY', 'COUNTRY'] as const;

type Part<Of> = Of & { readonly contribution: string };

type Attribution = Readonly<
  Record<'from' | 'to' | 'currency' | 'return', string> &
    Record<'largest' | 'smallest', Part<{ security: Security }>[]> &
    Record<(typeof GROUPINGS)[number], Part<Record<'key' | 'name', string | null>>[]> & { returnType: ReturnType }
>;

export function Contributors({ index, code, asOf, view }: Subject): JSX.Element {
  const { range, from } = rangeOf(view.period, '1M', asOf);
  const variables = { code, from, to: asOf, ...measureOf(view, index) };
  return (
    <section aria-label="Contributors">
      <div class="controls">
        <Choice name="period" label="Period" value={range} options={RANGES} />
      </div>
      <Loaded answer={useQuery<{ index: { attribution: Attribution } }>(CONTRIBUTORS, variables)}>
        {({ index: { attribution } }) => <Parts attribution={attribution} />}
      </Loaded>
    </section>
  );
}

function Parts({ attribution }: { attribution: Attribution }): JSX.Element {
  const { from, to, currency, returnType, largest, smallest } = attribution;
  const link = ({ security }: { security: Security }): JSX.Element => <SecurityLink security={security} />;
  const gains = largest.filter(({ contribution }) => Number(contribution) > 0);
  const losses = smallest.filter(({ contribution }) => Number(contribution) < 0);
  return (
    <>
      <p class="quiet">
        {RETURN_NAMES[returnType]}, {currency}: <Change fraction={attribution.return} /> from {day(from)} to {day(to)}.
        Each contribution is a part of that return.
      </p>
      <div class="columns">
        <List title="Top contributors" heading="Security" rows={gains} name={link} />
        <List title="Top detractors" heading="Security" rows={losses} name={link} />
        {GROUPINGS.filter((by) => attribution[by].some(({ key }) => key)).map((by) => (
          <List
            key={by}
            title={GROUPING_NAMES[by]}
            heading="Group"
            rows={attribution[by]}
            name={({ key, name }) => name ?? key ?? 'Not on file'}
          />
        ))}
      </div>
    </>
  );
}

interface ListProps<Of> {
  readonly title: string;
  readonly heading: string;
  readonly rows: readonly Part<Of>[];
  name(row: Of): ComponentChildren;
}

function List<Of>({ title, heading, rows, name }: ListProps<Of>): JSX.Element {
  const share = ({ contribution }: Part<Of>): JSX.Element => <Change fraction={contribution} />;
  const columns = [
    { label: heading, cell: name },
    { label: 'Contribution', style: 'figure', cell: share },
  ];
  return (
    <Panel title={title}>
      {rows.length > 0 ? <Table label={title} columns={columns} rows={rows} /> : <p class="quiet">There were none.</p>}
    </Panel>
  );
}
