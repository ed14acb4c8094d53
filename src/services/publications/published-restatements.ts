import type { Currency } from '../../core/values/currency';
import { groupBy } from '../../core/values/order';
import { type FactScope, readCorrectedFacts } from '../../store/publications/corrected-facts';
import { readRestatements, type RestatementRow } from '../../store/publications/restatements';
import { invalidCursor, type Page, Pager, type Paging } from '../snapshot/paging';
import type { Redact } from '../snapshot/redactor';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';
import { checkStored, type LevelChangePage, pageOfLevelChanges } from './level-changes';
import { newestFirst, type ServedPublication } from './publications';
import { scopeBehind, type ServedFact, serveFact } from './restatements';

const ROWS_PER_RESTATEMENT = 50;

export interface ServedRestatement extends Omit<RestatementRow, 'publication'> {
  readonly publication: ServedPublication;
}

/** By index. */
export async function restatementsIn(publication: ServedPublication): Promise<ServedRestatement[]> {
  const { snapshot, id } = publication;
  const rows = await snapshot.cached(
    `restatements ${id}`,
    () => snapshot.load(loadRestatements, id),
    (found) => found.length * ROWS_PER_RESTATEMENT,
  );
  return rows.filter(({ indexCode }) => snapshot.visible.hasIndex(indexCode)).map((row) => ({ ...row, publication }));
}

/** Newest first. */
export async function restatementsOfIndex(index: PublishedIndex, paging: Paging): Promise<Page<ServedRestatement>> {
  const pager = await Pager.open(index.snapshot, paging);
  const all = await Promise.all((await newestFirst(pager.snapshot)).map(restatementsIn));
  return pager.slice(
    ['restatements', index.code],
    all.flat().filter(({ indexCode }) => indexCode === index.code),
  );
}

/** The index as the restatement left it; undefined if it was removed. */
export async function restatedIndex({
  publication,
  indexCode,
}: ServedRestatement): Promise<PublishedIndex | undefined> {
  return (await publication.snapshot.knownAt(publication.id)).visible.index(indexCode);
}

export async function restatedLevels(
  restatement: ServedRestatement,
  query: Paging & { readonly currency?: Currency | null },
): Promise<LevelChangePage> {
  const { publication, indexCode, definition, from, to } = restatement;
  const currency = query.currency ?? definition.currency;
  checkStored(currency, definition.currency);
  const between = { since: publication.id - 1, codes: [indexCode], currency, from, to };
  return pageOfLevelChanges(await pagerOf(restatement, query), ['restated levels', indexCode, currency], between);
}

export async function correctedFacts(restatement: ServedRestatement, paging: Paging): Promise<Page<ServedFact>> {
  const pager = await pagerOf(restatement, paging);
  const { snapshot } = pager;
  const row = { ...restatement, publication: snapshot.publication };
  const scope = await scopeOf(snapshot, row);
  const redact = await snapshot.visible.securityRedactor();
  let total = 0;
  return pager.read(
    ['corrected facts', row.indexCode],
    async (skip, take) => {
      const facts = await readCorrectedFacts(snapshot.sql, row, scope, skip, take);
      // Past the last row there is none to carry the count.
      total = facts.total || (skip && (await readCorrectedFacts(snapshot.sql, row, scope, 0, 1)).total);
      return facts.rows.map((fact) => withoutOtherParty(withoutAttribute(serveFact(fact), snapshot), redact));
    },
    () => total,
  );
}

/** A caller with no source data learns which attribute was corrected, but not its values. */
function withoutAttribute(fact: ServedFact, { visible }: Snapshot): ServedFact {
  if (fact.kind !== 'attributes' || visible.sourceData) return fact;
  return { ...fact, values: fact.values.filter(({ column }) => column !== 'value') };
}

/** An action on a line that the caller may see can name one that it may not. */
function withoutOtherParty(fact: ServedFact, redact: Redact): ServedFact {
  const values = fact.values.map(({ column, before, after }) =>
    column === 'other'
      ? { column, before: before && redact(before), after: after && redact(after) }
      : { column, before, after },
  );
  return { ...fact, values };
}

async function scopeOf({ visible }: Snapshot, { definition }: RestatementRow): Promise<FactScope> {
  if (!visible.everything) return { ...scopeBehind(definition, []), candidates: false };
  const definitions = (await visible.indices()).map((index) => index.definition);
  return scopeBehind(definition, definitions);
}

/** A restatement's lists belong to its own publication, and so must their cursors. */
async function pagerOf({ publication }: ServedRestatement, paging: Paging): Promise<Pager> {
  const pager = await Pager.open(await publication.snapshot.knownAt(publication.id), paging);
  if (pager.snapshot.publication !== publication.id) throw invalidCursor();
  return pager;
}

async function loadRestatements({ sql }: Snapshot, ids: readonly number[]): Promise<RestatementRow[][]> {
  const rows = groupBy(await readRestatements(sql, ids), ({ publication }) => publication);
  return ids.map((id) => rows.get(id) ?? []);
}
