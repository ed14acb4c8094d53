import type { JSX } from 'preact';
import { day } from '../../../formats/display/figures';
import { attributeForm, byAttribute } from '../../../formats/display/terms';
import { Loaded, Panel } from '../parts';
import { type Column, Table } from '../table';
import { useQuery } from '../use-query';

const ATTRIBUTES = `query Attributes($id: ID!, $knownAt: ID) {
  security(id: $id, knownAt: $knownAt) { attributes { name date number text } }
}`;

type Attribute = { readonly name: string } & Readonly<Record<'date' | 'number' | 'text', string | null>>;

/** The head of the page gives these by name. */
const SHOWN_ABOVE = ['country', 'icb_industry'];

const COLUMNS: Column<Attribute>[] = [
  {
    label: 'Measure',
    cell: ({ name, date }) => (
      <>
        {attributeForm(name).label} {date && <small>{day(date)}</small>}
      </>
    ),
  },
  { label: 'Value', style: 'figure', cell: ({ name, number, text }) => text ?? attributeForm(name).show(number) },
];

export function Attributes({ id }: { id: string }): JSX.Element {
  return (
    <Panel title="ESG and other data">
      <Loaded answer={useQuery<{ security: { attributes: Attribute[] } }>(ATTRIBUTES, { id })} bare>
        {({ security: { attributes } }) => {
          const rows = attributes.filter(({ name }) => !SHOWN_ABOVE.includes(name));
          if (rows.length === 0) return <p class="quiet">It has none on file.</p>;
          rows.sort((a, b) => byAttribute(a.name, b.name));
          return <Table label="Attributes" columns={COLUMNS} rows={rows} limit={12} />;
        }}
      </Loaded>
    </Panel>
  );
}
