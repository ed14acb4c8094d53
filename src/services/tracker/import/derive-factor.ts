import { factorsOf } from '../../../formats/tracker/notes';
import { changesCapital } from './derive-shares';
import { type DerivedRows, type LineDay, originOf } from './derived-rows';

/** The last of a day's SW rows gives a line's capping factor. One that leaves and joins again in a day starts at 1. */
export function deriveFactor(day: LineDay, universe: string | undefined, derived: DerivedRows): void {
  const { security, date, amendments } = day;
  for (const row of amendments.filter(
    (each) => each.code === 'SW' && !factorsOf(each).after && !changesCapital(each),
  )) {
    const cause = 'This SW row is skipped: it gives no new shares, investability or capping factor.';
    derived.warning(originOf(day, row), { cause, remedy: 'Load the new factor as a capping_factors row.' }, 'SW');
  }
  const rejoins = amendments.some(({ code }) => code === 'CD');
  const last = amendments.findLast((row) => factorsOf(row).after ?? (rejoins && row.code === 'CA'));
  if (!last) return;
  const origin = originOf(day, last);
  const factor = factorsOf(last).after ?? '1';
  if (universe !== undefined) return derived.add('capping_factors', { date, universe, security, factor }, origin);
  const cause = 'The capping factors of SW rows are skipped, since no universe is named for them.';
  derived.warning(origin, { cause, remedy: 'Import the files again with --universe.' }, 'factors');
}
