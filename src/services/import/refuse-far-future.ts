import { lastBeforeLeap, latestToday } from '../../core/checks/far-ahead';
import type { ReadOptions } from '../../formats/records';
import { daysFrom, writtenAfter } from '../../store/checks/date-queries';
import { pendingOrigins } from '../../store/checks/warning-places';
import type { RevisionFile } from '../../store/import/revisions';
import { today } from '../checks/check-dates';
import { rereadPrices } from './reread-prices';
import type { DraftView } from './types';

const REMEDY = 'Correct the date: its year may be mistyped.';

/** Indices are calculated up to the last price, so one row of a far year would publish levels for every day until then. */
export async function refuseFarFuture(
  draft: DraftView,
  files: readonly RevisionFile[],
  options: ReadOptions,
): Promise<void> {
  const { sql, revision, problems } = draft;
  for (const kind of ['prices', 'fx'] as const) {
    if (!draft.kinds.some((change) => change.kind === kind && change.added > 0)) continue;
    const last = lastBeforeLeap(await daysFrom(sql, kind === 'fx' ? ['fx', 'prices'] : [kind], latestToday(today())));
    const rows = last ? await writtenAfter(sql, kind, revision, last) : [];
    if (rows.length === 0) continue;
    const places = new Map<string, { file: string; line?: number }>();
    if (kind === 'fx') {
      const origins = await pendingOrigins(sql, kind, rows);
      origins.forEach((origin, at) => origin && places.set(rows[at]!.date, draft.placeOf(origin)));
    } else {
      const priced = draft.paths.filter((_, at) => files[at]?.kinds.includes('prices'));
      await rereadPrices(priced, options, new Set(rows.map(({ subject }) => subject)), (date, _, file, line) => {
        if (date > last! && !places.has(date)) places.set(date, { file, line });
      });
    }
    for (const { date } of rows) {
      const cause = `A ${kind === 'fx' ? 'rate' : 'price'} is dated ${date}, which is in the future, and far past the others, which end on ${last}.`;
      problems.add({ ...(places.get(date) ?? draft.placeOf()), cause, remedy: REMEDY });
    }
  }
}
