import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { QueryRunner } from 'typeorm';
import { backUp } from '../../../src/services/backup/back-up';
import { restore } from '../../../src/services/backup/restore';
import type { Store } from '../../../src/store/connection/open-store';
import { migrate } from '../../../src/store/schema/migrate';
import { MIGRATIONS } from '../../../src/store/schema/migrations';
import { contentsOf } from '../../support/contents';
import { writeFiles } from '../../support/files';
import { createTestStore } from '../../support/store';
import { holdWriter } from '../../support/writer';

const ROWS = String.raw`
  INSERT INTO revisions (id, action, reverts, files) VALUES (2, 'revert', 1, '[]'), (1, 'import', NULL, '[{"a": 1}]');
  INSERT INTO publications (id, revision, note) VALUES (1, 2, E'tab\t, line\n\\.\nsha256 65\n, \\N, 日本');
  INSERT INTO definitions (code, source, from_revision) VALUES ('LONG', repeat('é', 1500000), 1);
  INSERT INTO prices (date, security, close, from_revision, to_revision)
    SELECT DATE '2020-01-01' + day, 'S' || line, 1.10 + day / 7.0, 1, nullif(line, 1)
    FROM generate_series(0, 999) AS day, generate_series(1, 10) AS line;
  INSERT INTO securities (security, date, currency, from_revision) VALUES ('S1', '-infinity', 'GBX', 1);`;

// Its table sorts before the one that it refers to.
class Later4102444800000 {
  up = (runner: QueryRunner) =>
    runner.query(`
      ALTER TABLE prices RENAME close TO last;
      CREATE TABLE audits (
        id integer GENERATED ALWAYS AS IDENTITY, revision integer REFERENCES revisions, mark bytea DEFAULT '\\x00ff',
        twice integer GENERATED ALWAYS AS (revision * 2) STORED
      );
      INSERT INTO audits (revision) SELECT id FROM revisions ORDER BY id`);
  down = async () => {};
}
const LATER = [...MIGRATIONS, Later4102444800000];

const opened: Store[] = [];
const newPath = () => join(writeFiles(), 'store.backup');
let source: Store;
let file: string;

async function newStore(migrations = MIGRATIONS, rows?: string) {
  const store = await createTestStore();
  opened.push(store);
  if (rows) await store.query(rows);
  await migrate(store.url, migrations);
  return store;
}

beforeAll(async () => {
  source = await newStore(MIGRATIONS, ROWS);
  await backUp(source, (file = newPath()));
});
afterAll(() => Promise.all(opened.map((store) => store.close())));

test('restores every row exactly, and then refuses the store as not empty', async () => {
  const target = await newStore();
  expect(await restore(target, file)).toMatchObject({ revisions: 2, publications: 1, skippedTables: [] });
  await expect(restore(target, file)).rejects.toThrow(/^The store is not empty: its table \w+ has rows/);
  expect(await contentsOf(target)).toEqual(await contentsOf(source));
  expect((await contentsOf(target)).prices).toMatch(/^10000 rows/);
});

test('a backup is one snapshot, and does not wait for a writer', async () => {
  const busy = await newStore(MIGRATIONS, ROWS);
  const before = await contentsOf(busy);
  const commit = await holdWriter(busy, (sql) => sql.query('DELETE FROM securities; DELETE FROM definitions'));
  // The writer commits once the tables have been listed, before any is read.
  let statements = 0;
  const interrupted: Store = {
    ...busy,
    transaction: (work) =>
      busy.transaction((transaction) =>
        work({
          ...transaction,
          async query<Row>(text: string, values?: readonly unknown[]) {
            const rows = await transaction.query<Row>(text, values);
            if (text.includes('pg_class') && ++statements === 1) await commit();
            return rows;
          },
        }),
      ),
  };
  const [path, target] = [newPath(), await newStore()];
  await backUp(interrupted, path);
  await restore(target, path);
  expect(await contentsOf(busy)).not.toEqual(before);
  expect(await contentsOf(target)).toEqual(before);
});

describe('between releases', () => {
  let upgraded: Store;
  let newer: string;

  beforeAll(async () => {
    upgraded = await newStore();
    await restore(upgraded, file);
    await migrate(upgraded.url, LATER);
    await backUp(upgraded, (newer = newPath()));
  });

  test.each([
    ['an older backup equals the store upgraded in place', () => file],
    ['a table added later is included', () => newer],
  ])('%s', async (_, path) => {
    const target = await newStore(LATER);
    await restore(target, path(), { migrations: LATER });
    expect(await contentsOf(target)).toEqual(await contentsOf(upgraded));
    expect(await target.query('INSERT INTO audits (revision) VALUES (1) RETURNING id')).toEqual([{ id: 3 }]);
    expect(await target.query(`SELECT FROM pg_namespace WHERE nspname LIKE 'groundrules%'`)).toEqual([]);
  });

  test('a newer backup is refused', async () => {
    await expect(restore(await newStore(), newer)).rejects.toThrow(`${newer} was written by a newer release`);
  });
});

test("another program's table is left out, and named", async () => {
  const shared = await newStore(MIGRATIONS, `${ROWS} CREATE TABLE "My notes" AS SELECT 1 AS note`);
  const [path, target] = [newPath(), await newStore()];
  await backUp(shared, path);
  expect(await restore(target, path)).toMatchObject({ revisions: 2, skippedTables: ['My notes'] });
});

describe('a refused restore leaves the store empty', () => {
  let target: Store;
  let empty: Record<string, string>;
  const edited = (edit: (text: string) => string) => (bytes: Buffer) =>
    gzipSync(Buffer.from(edit(gunzipSync(bytes).toString('latin1')), 'latin1'));

  beforeAll(async () => (empty = await contentsOf((target = await newStore()))));
  afterEach(async () => expect(await contentsOf(target)).toEqual(empty));

  test.each<[string, (bytes: Buffer) => Buffer, string]>([
    ['cut in half', (bytes) => bytes.subarray(0, bytes.length / 2), 'is damaged or cut short'],
    ['one byte short', (bytes) => bytes.subarray(0, -1), 'is damaged or cut short'],
    ['a flipped bit', (bytes) => bytes.fill(bytes.at(-900)! ^ 1, bytes.length - 900, bytes.length - 899), 'is damaged'],
    ['a changed price, packed again', edited((text) => text.replace('\t1.10', '\t9.10')), 'is damaged or cut short'],
    ['no digest', edited((text) => text.slice(0, text.lastIndexOf('sha256'))), 'is damaged or cut short'],
    ['two backups joined', (bytes) => Buffer.concat([bytes, bytes]), 'is damaged or cut short'],
    ['a later format', edited((text) => text.replace('backup 1', 'backup 2')), 'was written by a newer release'],
    ['a CSV file', () => Buffer.from('date,security,close\n'), 'is not a groundrules backup'],
    ['another gzip file', () => gzipSync('date,security,close\n'), 'is not a groundrules backup'],
    ['an empty file', () => Buffer.alloc(0), 'Nothing was restored'],
  ])('%s', async (_, spoil, message) => {
    const path = newPath();
    fs.writeFileSync(path, spoil(fs.readFileSync(file)));
    await expect(restore(target, path)).rejects.toThrow(message);
  });

  test('no file', async () => {
    await expect(restore(target, newPath())).rejects.toThrow('There is no file at');
  });

  test('a table altered by hand, met after others have loaded', async () => {
    await target.query('ALTER TABLE withholding ADD remark text');
    await expect(restore(target, file)).rejects.toThrow('The backup lacks the table withholding as this store has it');
  });
});

describe('the backup file', () => {
  test('replaces another only when forced, and is private', async () => {
    const path = join(writeFiles({ old: 'precious' }), 'old');
    await expect(backUp(source, path)).rejects.toThrow(`${path} already exists`);
    expect(fs.readFileSync(path, 'utf8')).toBe('precious');
    const { bytes } = await backUp(source, path, { force: true });
    expect(fs.statSync(path)).toMatchObject({ size: bytes, mode: 0o100600 });
  });

  test('replaces only a backup whose history the store has', async () => {
    const [store, other] = [await createTestStore(), await createTestStore()];
    opened.push(store, other);
    const revise = (into: Store, id: number) =>
      into.query(`INSERT INTO revisions (id, action, files) VALUES ($1, 'import', '[]')`, [id]);
    const [path, older] = [newPath(), newPath()];
    const refused = async (from: Store, message: RegExp) => {
      const before = fs.readFileSync(path);
      await expect(backUp(from, path, { force: true })).rejects.toThrow(message);
      expect(fs.readFileSync(path).equals(before)).toBe(true);
    };
    await revise(store, 1);
    await backUp(store, older);
    await backUp(store, path);
    await refused(
      other,
      /was not replaced\. It holds revision 1, of .* this store is empty\. Check the working folder/,
    );

    await restore(other, older);
    await store.query('INSERT INTO publications (id, revision) VALUES (1, 1)');
    await backUp(store, path, { force: true });
    await refused(other, /It holds publication 1, .* another one, or an older copy/);

    // It has as much history, and then more, but not the same.
    await other.query('INSERT INTO publications (id, revision) VALUES (1, 1)');
    await revise(other, 2);
    await refused(other, /It holds publication 1/);
    expect(await backUp(other, older, { force: true })).toMatchObject({ revisions: 2, publications: 1 });
  });

  test('needs a place to go', async () => {
    await expect(backUp(source, writeFiles())).rejects.toThrow('is a folder or a device');
    await expect(backUp(source, join(newPath(), 'file'))).rejects.toThrow('cannot be written (ENOENT: no such file');
  });

  test('leaves the last one alone if it fails', async () => {
    const path = join(writeFiles({ old: 'precious' }), 'old');
    const onProgress = () => {
      throw new Error('interrupted');
    };
    await expect(backUp(source, path, { force: true, onProgress })).rejects.toThrow('interrupted');
    expect(fs.readdirSync(dirname(path))).toEqual(['old']);
    expect(fs.readFileSync(path, 'utf8')).toBe('precious');
  });
});
