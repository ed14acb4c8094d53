import type { JSX } from 'preact';
import { day, percent } from '../../../formats/display/figures';
import { Link } from '../address';
import { Loaded, Panel, type Reason, ReasonText, type Security, SecurityLink } from '../parts';
import { type Column, Table } from '../table';
import { useQuery } from '../use-query';

const MEMBERSHIPS = `query Memberships($id: ID!, $knownAt: ID) {
  security(id: $id, knownAt: $knownAt) {
    standings {
      index { code name } decidedBy { code } member weight reason { rule text } otherLines { securityId name }
    }
    memberships { index { code name } from to joinReason { rule text } leaveReason { rule text } }
  }
}`;

interface OfIndex {
  readonly index: Readonly<Record<'code' | 'name', string>>;
}

interface Standing extends OfIndex {
  readonly decidedBy: { readonly code: string };
  readonly member: boolean;
  readonly weight: string | null;
  readonly reason: Reason | null;
  readonly otherLines: readonly Security[];
}

interface Spell extends OfIndex {
  readonly from: string;
  readonly to: string | null;
  readonly joinReason: Reason;
  readonly leaveReason: Reason | null;
}

const INDEX: Column<OfIndex> = {
  label: 'Index',
  style: 'name',
  cell: ({ index: { code, name } }) => (
    <Link to={{ index: code }} afresh>
      {name}
    </Link>
  ),
};

const WHY: Column<Standing> = {
  label: 'Why',
  cell: ({ index, decidedBy, reason, otherLines }) => (
    <>
      {reason && <ReasonText reason={reason} />}
      {decidedBy.code !== index.code && <small>Decided in {decidedBy.code}, which it draws from.</small>}
      {otherLines.map((line) => (
        <small key={line.securityId}>
          It holds the company’s line <SecurityLink security={line} />.
        </small>
      ))}
    </>
  ),
};

const HELD: Column<Standing>[] = [
  INDEX,
  WHY,
  { label: 'Weight', style: 'figure', cell: ({ weight }) => percent(weight, 3) },
];

const SPELLS: Column<Spell>[] = [
  INDEX,
  { label: 'From', style: 'date', cell: ({ from }) => day(from) },
  { label: 'To', style: 'date', cell: ({ to }) => (to ? day(to) : 'Still in') },
  {
    label: 'Why it joined, and why it left',
    style: 'wide',
    cell: ({ joinReason, leaveReason }) =>
      [joinReason, leaveReason].map((reason) => reason && <ReasonText reason={reason} />),
  },
];

export function Memberships({ id }: { id: string }): JSX.Element {
  return (
    <Loaded answer={useQuery<{ security: { standings: Standing[]; memberships: Spell[] } }>(MEMBERSHIPS, { id })}>
      {({ security: { standings, memberships } }) => {
        const held = standings.filter(({ member }) => member);
        const out = standings.filter(({ member }) => !member);
        return (
          <>
            <Panel title="Indices that hold it">
              {held.length > 0 ? <Table label="Held" columns={HELD} rows={held} /> : <p class="quiet">None does.</p>}
            </Panel>
            {out.length > 0 && (
              <Panel title="Indices that do not">
                <Table label="Not held" columns={[INDEX, WHY]} rows={out} limit={6} />
              </Panel>
            )}
            {memberships.length > 0 && (
              <Panel title="Membership history">
                <Table label="Spells" columns={SPELLS} rows={memberships.toReversed()} limit={6} />
              </Panel>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
