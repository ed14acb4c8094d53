import { type Kind, KIND_NAMES, KINDS } from '../../../src/core/facts/kinds';
import { dataWarnings } from '../../../src/services/checks/data-warnings';
import { importFiles } from '../../../src/services/import/import-files';
import { revert } from '../../../src/services/import/revert';
import type { ChangeListener, ImportOptions } from '../../../src/services/import/types';
import { withdraw, type WithdrawOptions } from '../../../src/services/import/withdraw';
import type { Store } from '../../../src/store/connection/open-store';
import { factTable } from '../../../src/store/import/fact-table';
import { atRevision } from '../../../src/store/snapshot/visibility';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';

type Files = Record<string, string>;

export const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

export const SECURITIES = { 'securities.csv': csv('security,currency', 'AAA,USD', 'BBB,USD') };

/** One store for a file's tests, emptied before each, with short ways to change and read it. */
export function scratchStore() {
  let store: Store;
  const empty = () =>
    store.query(
      [
        ...KIND_NAMES.map((kind) => factTable(kind).name),
        'definitions',
        'data_warnings',
        'file_findings',
        'warning_acceptances',
        'revision_changes',
        'revisions',
      ]
        .map((table) => `DELETE FROM ${table}`)
        .join(';'),
    );
  beforeAll(async () => (store = await createTestStore()));
  beforeEach(empty);
  afterAll(() => store.close());
  const latest = async () => (await store.query<{ id: number }>('SELECT max(id) AS id FROM revisions'))[0]!.id ?? 0;

  return {
    get store() {
      return store;
    },
    empty,
    latest,
    load: (files: Files, options?: ImportOptions, listener?: ChangeListener) =>
      importFiles(store, [writeFiles(files)], options, listener),
    withdraw: (files?: Files, options?: WithdrawOptions) => withdraw(store, files ? [writeFiles(files)] : [], options),
    revert: (revision: number) => revert(store, revision),
    /** As CSV lines in the table's column order, sorted. */
    async rows(kind: Kind, revision?: number) {
      const columns = Object.keys(KINDS[kind].columns).map((column) => `"${column}"`);
      const rows = await store.query<object>(
        `SELECT ${columns} FROM ${factTable(kind).name} WHERE ${atRevision(revision ?? (await latest()))}`,
      );
      return rows.map((row) => Object.values(row).join().replace(/,+$/, '')).sort();
    },
    /** The subjects of a revision, by kind. */
    async touched(revision: number) {
      const rows = await store.query<any>('SELECT kind, subjects FROM revision_changes WHERE revision = $1', [
        revision,
      ]);
      return Object.fromEntries(rows.map(({ kind, subjects }) => [kind, subjects]));
    },
    /** As `CODE subject date`. */
    async warnings(revision?: number) {
      const warnings = await dataWarnings(store, { revision: revision ?? (await latest()) });
      return warnings.map((w) => [w.code, w.security, w.currency, w.company, w.date].filter(Boolean).join(' '));
    },
  };
}

/** The problems of a refused change, with temporary folders left out of the paths. */
export async function refusal(change: Promise<unknown>): Promise<string[]> {
  const error = await change.then(
    () => Promise.reject(new Error('The change was accepted.')),
    (thrown) => thrown,
  );
  if (!error.problems) throw error;
  return error.message
    .replace(/\S*files-\w+\/?/g, '')
    .split('\n')
    .slice(1)
    .map((line: string) => line.trim());
}
