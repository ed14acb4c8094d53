import type { JSX } from 'preact';
import { day, fixed } from '../../../formats/display/figures';
import { inWords } from '../../../formats/display/terms';
import { Loaded, Panel, type Security, SecurityLink } from '../parts';
import { type Column, Table } from '../table';
import { useQuery } from '../use-query';

const EVENTS = `query Events($id: ID!, $knownAt: ID) {
  security(id: $id, knownAt: $knownAt) {
    actions { nodes { exDate type new old price amount currency other { securityId name } } }
    dividends { nodes { exDate amount currency } }
  }
}`;

/** A dividend has no type. */
interface Event extends Partial<Readonly<Record<'type' | 'new' | 'old' | 'price' | 'amount', string | null>>> {
  readonly exDate: string;
  readonly currency: string;
  readonly other?: Security | null;
}

function termsOf(event: Event): string {
  const sum = (figure: string): string => `${fixed(figure, 2, 6)} ${event.currency}`;
  const terms = [
    event.new && event.old && `${fixed(event.new, 0, 6)} for ${fixed(event.old, 0, 6)}`,
    event.price && `at ${sum(event.price)}`,
    event.amount && `${sum(event.amount)} a share`,
  ];
  return terms.filter(Boolean).join(' ');
}

const COLUMNS: Column<Event>[] = [
  { label: 'Ex-date', style: 'date', cell: ({ exDate }) => day(exDate) },
  { label: 'Event', cell: ({ type }) => inWords(type ?? 'dividend') },
  {
    label: 'Terms',
    cell: (event) => (
      <>
        {termsOf(event)} {event.other && <SecurityLink security={event.other} />}
      </>
    ),
  },
];

export function Events({ id }: { id: string }): JSX.Element {
  return (
    <Panel title="Dividends and corporate actions">
      <Loaded answer={useQuery<{ security: Record<'actions' | 'dividends', { nodes: Event[] }> }>(EVENTS, { id })}>
        {({ security: { actions, dividends } }) => {
          const rows = [...actions.nodes, ...dividends.nodes].sort((a, b) => b.exDate.localeCompare(a.exDate));
          if (rows.length === 0) return <p class="quiet">It has none on file.</p>;
          return <Table label="Events" columns={COLUMNS} rows={rows} limit={12} />;
        }}
      </Loaded>
    </Panel>
  );
}
