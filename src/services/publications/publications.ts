import { groupBy } from '../../core/values/order';
import { readCodesOf, readRevisionsOf, type RevisionRow } from '../../store/publications/publications';
import { type Page, Pager, type Paging } from '../snapshot/paging';
import type { Snapshot } from '../snapshot/snapshot';

export interface ServedPublication {
  /** At this publication or a later one. */
  readonly snapshot: Snapshot;
  readonly id: number;
  readonly publishedAt: Date;
  readonly revision: number;
  readonly note: string | null;
  readonly madeBy: string | null;
}

/** The newest, or the one that was newest at a time. */
export async function publicationAt(snapshot: Snapshot, at?: Date | null): Promise<ServedPublication | undefined> {
  return (await newestFirst(snapshot)).find(({ publishedAt }) => !at || publishedAt <= at);
}

export async function publicationsOf(snapshot: Snapshot, paging: Paging): Promise<Page<ServedPublication>> {
  const pager = await Pager.open(snapshot, paging);
  return pager.slice(['publications'], await newestFirst(pager.snapshot));
}

/** The imports, withdrawals and reverts since the publication before, oldest first. */
export async function importsOf({ snapshot, id }: ServedPublication): Promise<readonly RevisionRow[]> {
  const rows = snapshot.visible.everything ? await snapshot.load(loadRevisions, id) : [];
  return rows.map((row) => ({ ...row, madeBy: authorOf(row, snapshot) }));
}

export async function indexCodesOf({ snapshot, id }: ServedPublication): Promise<string[]> {
  return (await snapshot.load(loadCodes, id)).filter((code) => snapshot.visible.hasIndex(code));
}

export function newestFirst(snapshot: Snapshot): Promise<readonly ServedPublication[]> {
  return snapshot.once('served publications', async () =>
    (await snapshot.publications())
      .map((row) => ({
        ...row,
        snapshot,
        note: snapshot.visible.everything ? row.note : null,
        madeBy: authorOf(row, snapshot),
      }))
      .reverse(),
  );
}

function authorOf({ madeBy }: { madeBy: string | null }, { visible }: Snapshot): string | null {
  return visible.confidences ? madeBy : null;
}

async function loadRevisions({ sql }: Snapshot, ids: readonly number[]): Promise<RevisionRow[][]> {
  const revisions = groupBy(await readRevisionsOf(sql, ids), ({ publication }) => publication);
  return ids.map((id) => revisions.get(id) ?? []);
}

async function loadCodes({ sql }: Snapshot, ids: readonly number[]): Promise<string[][]> {
  const rows = groupBy(await readCodesOf(sql, ids), ({ publication }) => publication);
  return ids.map((id) => rows.get(id)?.map(({ code }) => code) ?? []);
}
