import { CHECKS, WARNING_CODES, type WarningCode } from '../../core/checks/finding';
import { isStorable } from '../snapshot/is-storable';
import { checkRange, type DateRange, type Page, Pager, type Paging } from '../snapshot/paging';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';
import { type DataWarning, dataWarningCounts, type DataWarningFilter, dataWarnings } from './data-warnings';
import { type WeighedWarning, weighWarnings } from './weigh-warnings';

export interface WarningsQuery extends DateRange, Paging {
  readonly codes?: readonly WarningCode[] | null;
  readonly subjects?: readonly string[] | null;
}

export interface IndexWarningsQuery extends Paging {
  readonly accepted?: boolean | null;
}

const ROWS_PER_WARNING = 3;

/** The data warnings that stood when the publication was made, oldest first. */
export async function dataWarningsOf(asked: Snapshot, query: WarningsQuery): Promise<Page<DataWarning>> {
  checkRange(query);
  const pager = await Pager.open(asked, query);
  const { sql } = pager.snapshot;
  const filter = await filterOf(pager.snapshot, query);
  return pager.read(
    ['data warnings', query.from, query.to, query.codes, query.subjects],
    async (offset, limit) => (await dataWarnings(sql, { ...filter, offset, limit })).map(shownTo(pager.snapshot)),
    async () => (await dataWarningCounts(sql, filter)).reduce((total, { count }) => total + count, 0),
  );
}

/** Those that touch an index's constituents, at the index's own revision, heaviest first. */
export async function indexDataWarningsOf(
  asked: PublishedIndex,
  query: IndexWarningsQuery,
): Promise<Page<WeighedWarning>> {
  const pager = await Pager.open(asked.snapshot, query);
  const index = await pager.index(asked);
  const { snapshot, revision, code } = index;
  const weighed = await index.cached(
    `data warnings ${revision}`,
    async () => weighWarnings(index, await dataWarnings(snapshot.sql, { revision })),
    (warnings) => warnings.length * ROWS_PER_WARNING,
  );
  const accepted = query.accepted ?? undefined;
  const wanted = weighed.filter(({ acceptance }) => accepted === undefined || accepted === Boolean(acceptance));
  return pager.slice(['index data warnings', code, accepted], wanted.map(shownTo(snapshot)));
}

/** A file's name and an operator's note can speak of any security. */
function shownTo({ visible }: Snapshot): <Warning extends DataWarning>(warning: Warning) => Warning {
  return (warning) => {
    if (visible.everything) return warning;
    const acceptance = warning.acceptance && { ...warning.acceptance, note: undefined };
    return { ...warning, file: undefined, line: undefined, acceptance };
  };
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
  const codes = filter.codes ?? WARNING_CODES;
  return {
    ...filter,
    codes: codes.filter((code) => CHECKS[code].about === 'security'),
    subjects: filter.subjects?.filter((subject) => securities.has(subject)) ?? [...securities],
  };
}
