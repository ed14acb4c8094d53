import type { JSX } from 'preact';
import { counted, day, fixed, monthsBefore } from './format';
import { Empty, Loaded, type Security, SecurityLink, type Subject, Table } from './parts';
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
            <Table label="Dividends">
              <thead>
                <tr>
                  <th>Ex-date</th>
                  <th>Company</th>
                  <th class="figure">A share</th>
                  <th class="figure">Index points</th>
                </tr>
              </thead>
              <tbody>
                {dividends.nodes.toReversed().map(({ exDate, security, amount, currency, xdAdjustment }) => (
                  <tr>
                    <td class="date">{day(exDate)}</td>
                    <td>
                      <SecurityLink security={security} />
                    </td>
                    <td class="figure">
                      {fixed(amount, 2, 6)} {currency}
                    </td>
                    <td class="figure">{fixed(xdAdjustment, 4)}</td>
                  </tr>
                ))}
              </tbody>
            </Table>
          </>
        )
      }
    </Loaded>
  );
}
