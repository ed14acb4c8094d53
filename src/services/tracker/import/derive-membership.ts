import { addDays } from '../../../core/values/date';
import type { Fact } from '../../../store/tracker/draft-facts';
import { nextWeekday } from './derive-prices';
import { type DerivedRows, type LineDay, originOf } from './derived-rows';

/**
 * A CA starts a membership on the file's date, and a CD ends one the day before. The last of a day's rows decides.
 *
 * @param spans The line's memberships of the universe. A new one is added.
 */
export function deriveMembership(day: LineDay, universe: string, spans: Fact[], derived: DerivedRows): void {
  const { security, date } = day;
  const rows = day.amendments.filter(({ code }) => code === 'CA' || code === 'CD');
  const last = rows.at(-1);
  if (!last) return;
  const origin = originOf(day, last);
  const covering = (on: string): Fact | undefined => spans.find(({ from = '', to = on }) => from <= on && on <= to);
  const span = covering(date);

  if (last.code === 'CA') {
    if (span) return;
    const fact = { universe, security, from: date };
    spans.push(fact);
    derived.add('universes', fact, origin);
  } else if (span?.from === date) {
    const cause = `${security} leaves on ${date}, the day on which its membership of ${universe} starts.`;
    derived.error(origin, { cause, remedy: 'Withdraw that membership, or date it from an earlier day.' });
  } else if (span) {
    derived.add('universes', Object.assign(span, { to: addDays(date, -1) }), origin);
  } else if (rows[0] === last && !covering(nextWeekday(date, -1))) {
    const cause = `${security} is deleted, but was not in ${universe}.`;
    derived.warning(origin, { cause, remedy: "Check --universe, and that no earlier day's file is missing." });
  }
}
