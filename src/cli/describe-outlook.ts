import { groupBy } from '../core/values/order';
import { listOf } from '../core/values/wording';
import type { MemberMove, Outlook } from '../services/calculation/outlook';
import { table } from './table';

const DATES_SHOWN = 10;
const SECURITIES_NAMED = 20;

export function describeOutlook({ code, currency, levels, newDays, moves, restatedMembers }: Outlook): string[] {
  const byDate = [...groupBy(moves, ({ date }) => date)];
  const lines = [
    ...table(
      levels.map(({ date, price, move, totalReturn }) => [
        date,
        `price ${price}`,
        move === null ? '' : `${move.startsWith('-') ? '' : '+'}${move}%`,
        `total return ${totalReturn}`,
      ]),
    ),
    ...restatedMembers
      .slice(0, 1)
      .map(({ date }) => `  In the close of ${date}, as restated: ${inAndOut(restatedMembers)}.`),
    ...(byDate.length > DATES_SHOWN
      ? [`  Its constituents change at ${byDate.length} opens. The last are these.`]
      : []),
    ...byDate.slice(-DATES_SHOWN).map(([date, each]) => `  At the open of ${date}: ${inAndOut(each)}.`),
  ];
  const shown = newDays > levels.length ? `, ending with ${levels.length === 1 ? 'this' : 'these'}` : '';
  const days = newDays === 0 ? 'no new day' : `${newDays} new day${newDays === 1 ? '' : 's'} in ${currency}${shown}`;
  return lines.length > 0 ? [`${code} has ${days}:`, ...lines] : [];
}

function inAndOut(moves: readonly MemberMove[]): string {
  return [...groupBy(moves, ({ joins }) => (joins ? 'join' : 'leave'))]
    .map(([verb, each]) => {
      const named = each.slice(0, SECURITIES_NAMED).map(({ security }) => security);
      if (each.length > named.length) named.push(`${each.length - named.length} more`);
      return `${listOf(named, 'and')} ${verb}${each.length === 1 ? 's' : ''}`;
    })
    .join('; ');
}
