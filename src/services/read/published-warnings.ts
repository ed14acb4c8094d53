import { WARNING_SUBJECTS, type WarningCode } from '../../core/checks/finding';
import { type DataWarning, dataWarningCounts, type DataWarningFilter, dataWarnings } from '../checks/data-warnings';
import { isStorable } from './is-storable';
import { checkRange, type DateRange, type Page, Pager, type Paging } from './paging';
import type { Snapshot } from './snapshot';

export interface WarningsQuery extends DateRange, Paging {
  readonly codes?: readonly WarningCode[] | null;
  readonly subjects?: readonly string[] | null;
}

/** The data warnings that stood when the publication was made, oldest first. */
export async function dataWarningsOf(asked: Snapshot, query: WarningsQuery): Promise<Page<DataWarning>> {
  checkRange(query);
  const pager = await Pager.open(asked, query);
  const { sql } = pager.snapshot;
  const filter = await filterOf(pager.snapshot, query);
  return pager.read(
    ['data warnings', query.from, query.to, query.codes, query.subjects],
    (offset, limit) => dataWarnings(sql, { ...filter, offset, limit }),
    async () => (await dataWarningCounts(sql, filter)).reduce((total, { count }) => total + count, 0),
  );
}

async function filterOf(snapshot: Snapshot, query: WarningsQuery): Promise<DataWarningFilter> {
  const filter = {
    revision: await snapshot.revision(),
    from: query.from ?? undefined,
    to: query.to ?? undefined,
    codes: query.codes ?? undefined,
    subjects: query.subjects?.filter(isStorable),
  };
  const securities = await snapshot.visible.securities();
  if (!securities) return filter;
  const codes = filter.codes ?? (Object.keys(WARNING_SUBJECTS) as WarningCode[]);
  return {
    ...filter,
    codes: codes.filter((code) => WARNING_SUBJECTS[code] === 'security'),
    subjects: filter.subjects?.filter((subject) => securities.has(subject)) ?? [...securities],
  };
}
