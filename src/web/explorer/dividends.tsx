import type { JSX } from 'preact';
import { counted, day, fixed } from '../../formats/display/figures';
import type { Subject } from './listing';
import { Empty, Loaded, type Security, SecurityLink } from './parts';
import { monthsBefore } from './ranges';
import { type Column, Table } from './table';
import { useQuery } from './use-query';

const DIVIDENDS = `query Dividends($code: ID!, $from: Date, $to: Date, $knownAt: ID) {
  index(code: $code, knownAt: $knownAt) {
    dividends(from: $from, to: $to, first: 10000) {
      totalCount
      nodes { exDate security { securityId name } amount currency xdAdjustment }
    }
  }
}`;

interface Dividend extends Readonly<Record<'exDate' | 'amount' | 'currency' | 'xdAdjustment', string>> {
  readonly security: Security;
}

const MONTHS = 3;

const COLUMNS: Column<Dividend>[] = [
  { label: 'Ex-date', style: 'date', cell: ({ exDate }) => day(exDate) },
  { label: 'Security', cell: ({ security }) => <SecurityLink security={security} /> },
  { label: 'Per share', style: 'figure', cell: ({ amount, currency }) => `${fixed(amount, 2, 6)} ${currency}` },
  { label: 'Index points', style: 'figure', cell: ({ xdAdjustment }) => fixed(xdAdjustment, 4) },
];

export function Dividends({ code, asOf }: Subject): JSX.Element {
  const from = monthsBefore(asOf, MONTHS);
  const answer = useQuery<{ index: { dividends: { totalCount: number; nodes: Dividend[] } } }>(DIVIDENDS, {
    code,
    from,
    to: asOf,
  });
  const period = `from ${day(from)} to ${day(asOf)}`;
  return (
    <Loaded
      answer={answer}
      csv={({ index }) => [
        `${code}-dividends-${asOf}`,
        [
          ['ex_date', 'security', 'name', 'amount', 'currency', 'xd_adjustment'],
          ...index.dividends.nodes.map(({ security, ...paid }) => [
            paid.exDate,
            security.securityId,
            security.name,
            paid.amount,
            paid.currency,
            paid.xdAdjustment,
          ]),
        ],
      ]}
    >
      {({ index: { dividends } }) =>
        dividends.totalCount === 0 ? (
          <Empty>No constituent went ex-dividend {period}.</Empty>
        ) : (
          <>
            <p class="quiet">
              {counted(dividends.totalCount, 'dividend')} {period}. Change the date above for others.
            </p>
            <Table label="Dividends" columns={COLUMNS} rows={dividends.nodes.toReversed()} limit={50} />
          </>
        )
      }
    </Loaded>
  );
}
