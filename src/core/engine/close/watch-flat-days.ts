import type { Rules } from '../../definition/rules';
import { BUILT_IN_CALENDARS } from '../../values/calendar';
import { addMonths } from '../../values/date';
import { FIXED_PLACES, magnitude } from '../../values/fixed';
import { powerOfTen } from '../../values/scaled';
import { listOf } from '../../values/wording';
import { type IndexRun, warn } from '../index-run';
import type { Book } from '../index-state';

const HOLIDAYS_A_YEAR = 5;
/** More flat days in a row than this are a gap in the prices, and no holiday. */
const LONGEST_HOLIDAY = 3;
const ROUNDING = powerOfTen(FIXED_PLACES - 24);

/**
 * An index with no calendar closes on its market's holidays too, and those returns of 0 understate its volatility.
 * A child has its parent's calendar, and an index that cites a rulebook has the days that its rulebook gives it.
 */
export function watchFlatDays(run: IndexRun, rules: Rules, previous: Book, book: Book): void {
  const { definition, state, day } = run;
  if ((definition.calendar ?? definition.parent ?? rules.rulebook) !== undefined) return;
  const { latest = [], holidays: earlier = [] } = state.flat ?? {};
  if (magnitude(book.local.price - previous.local.price) < ROUNDING) {
    if (latest.length <= LONGEST_HOLIDAY) state.flat = { latest: [...latest, day.date], holidays: earlier };
    return;
  }
  if (latest.length === 0) return;
  const yearAgo = addMonths(day.date, -12);
  const holidays = [...earlier.filter((date) => date > yearAgo), ...(latest.length > LONGEST_HOLIDAY ? [] : latest)];
  state.flat = { latest: [], holidays };
  if (holidays.length < HOLIDAYS_A_YEAR) return;
  warn(
    run,
    'flat days',
    `It has no calendar, and closes flat on days that look like holidays, such as ${listOf(holidays.slice(0, 3), 'and')}. ` +
      `That understates its volatility. Set \`calendar\` to ${listOf([...BUILT_IN_CALENDARS, 'one from a holidays file'])}.`,
  );
}
