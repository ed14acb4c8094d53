import { splitFactor } from '../../core/checks/security-record';
import { splitMove } from '../../core/checks/split-move';
import { closesAround } from '../../store/checks/price-queries';
import { securitiesSplitSince, securityRecords } from '../../store/checks/security-queries';
import type { Recheck, Scope } from '../../store/checks/warnings';
import { earliestOf, reachBefore, type Revised } from './revised';

export async function checkSplits({ sql }: Revised, changed: Scope): Promise<Recheck> {
  // A split is judged by the close after it too, so a new close bears on the splits just before it.
  const scope = new Map([...changed].map(([security, date]) => [security, reachBefore(date)]));
  const securities = (await securitiesSplitSince(sql, earliestOf(scope))).filter((security) => scope.has(security));
  const splits = [...(await securityRecords(sql, securities))].flatMap(([security, record]) =>
    record.actions
      .filter((action) => splitFactor(action) && action.date >= scope.get(security)!)
      .map((action) => ({ security, date: action.date, record, action })),
  );
  const closes = await closesAround(sql, splits);
  const findings = splits.flatMap(({ record, action }, at) => {
    const { before, after } = closes[at]!;
    return splitMove(record, action, before && after ? { from: before, to: after } : undefined) ?? [];
  });
  return { codes: ['SPLIT_WITHOUT_MOVE', 'SPLIT_INVERTED'], scope, findings };
}
