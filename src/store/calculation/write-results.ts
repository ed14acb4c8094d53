import { text as readAll } from 'node:stream/consumers';
import { escapeLiteral } from 'pg';
import type { IsoDate } from '../../core/values/date';
import { copyIn, copyOut, readCopyField } from '../connection/copy';
import type { Transaction } from '../connection/database';
import { writeCheckpoints } from './checkpoints';
import { RESULT_TABLE_NAMES, RESULT_TABLES, type ResultTable } from './result-tables';

/** Whose standing rows are being replaced, and over which days. An open end is no limit. */
export interface Replaced {
  readonly codes: readonly string[];
  readonly after?: IsoDate;
  readonly through?: IsoDate;
}

/** Each table's rows as COPY text, which ends each line with the publication. */
export interface CopyRows {
  of(table: ResultTable): Buffer;
}

/** A batch's results over some days, and the states that were saved on the last of them. */
export interface ResultPart extends Omit<Replaced, 'codes'> {
  readonly rows: CopyRows;
  readonly checkpoints: readonly (readonly [owner: string, state: Buffer | Promise<Buffer>])[];
}

/** @param codes Those of its indices that have been published before. */
export async function writePart(
  transaction: Transaction,
  { publication, revision, codes }: { publication: number; revision: number; codes: readonly string[] },
  { rows, after, through, checkpoints }: ResultPart,
): Promise<void> {
  await writeResults(transaction, publication, rows, { codes, after, through });
  const states = await Promise.all(checkpoints.map(async ([owner, state]) => [owner, await state] as const));
  await writeCheckpoints(transaction, revision, through as IsoDate, states);
}

/** Makes `rows` the results that stand. A row that comes out the same is left alone, so only real changes show. */
export async function writeResults(
  transaction: Transaction,
  publication: number,
  rows: CopyRows,
  replaced: Replaced,
): Promise<void> {
  for (const table of RESULT_TABLE_NAMES) {
    const columns = `index_code, date, ${RESULT_TABLES[table].columns}`;
    let added: Buffer | string = rows.of(table);
    if (replaced.codes.length > 0) {
      const standing = await standingRows(transaction, table, `${columns}, ${publication}`, replaced);
      added = linesOf(added.toString())
        .map((row) => (standing.delete(row) ? '' : `${row}\n`))
        .join('');
      if (standing.size > 0) await closeRows(transaction, table, publication, [...standing]);
    }
    if (added.length > 0) await copyIn(transaction, `${table} (${columns}, from_publication)`, [added]);
  }
}

async function standingRows(
  transaction: Transaction,
  table: ResultTable,
  columns: string,
  replaced: Replaced,
): Promise<Set<string>> {
  const { codes, after = '-infinity', through = 'infinity' } = replaced;
  const select = `SELECT ${columns} FROM ${table}
    WHERE index_code IN (${codes.map(escapeLiteral).join(', ')}) AND to_publication IS NULL
      AND date > ${escapeLiteral(after)} AND date <= ${escapeLiteral(through)}`;
  return new Set(linesOf(await readAll(copyOut(transaction, select))));
}

function linesOf(text: string): string[] {
  return text.split('\n').slice(0, -1);
}

async function closeRows(
  transaction: Transaction,
  table: ResultTable,
  publication: number,
  rows: readonly string[],
): Promise<void> {
  const { keyed, columns } = RESULT_TABLES[table];
  const keys = rows.map((row) => row.split('\t', 3));
  const [codes, dates, thirds] = [0, 1, 2].map((field) =>
    keys.map((key) => (field < 2 || keyed ? readCopyField(key[field] ?? '') : '')),
  );
  const sorted = dates?.toSorted();
  await transaction.query(
    `UPDATE ${table} AS t SET to_publication = $1 FROM unnest($2::text[], $3::date[], $4::text[]) AS gone (code, day, third)
     WHERE t.index_code = gone.code AND t.date = gone.day AND t.date BETWEEN $5 AND $6 AND t.to_publication IS NULL
       ${keyed ? `AND t.${columns.split(',')[0]}::text = gone.third` : ''}`,
    [publication, codes, dates, thirds, sorted?.[0], sorted?.at(-1)],
  );
}

/** Takes back all that this publication has written for an index that has since stopped. */
export async function undoResults(transaction: Transaction, publication: number, code: string): Promise<void> {
  for (const table of RESULT_TABLE_NAMES) {
    await transaction.query(`DELETE FROM ${table} WHERE index_code = $1 AND from_publication = $2`, [
      code,
      publication,
    ]);
    await transaction.query(`UPDATE ${table} SET to_publication = NULL WHERE index_code = $1 AND to_publication = $2`, [
      code,
      publication,
    ]);
  }
}

/** Ends an index. Earlier publications still hold it. */
export async function withdrawIndex(transaction: Transaction, publication: number, code: string): Promise<void> {
  for (const table of [...RESULT_TABLE_NAMES, 'index_versions']) {
    await transaction.query(
      `UPDATE ${table} SET to_publication = $2 WHERE index_code = $1 AND to_publication IS NULL`,
      [code, publication],
    );
  }
}

/** After a first calculation the planner knows nothing of these tables until it is told. */
export async function analyseResults(transaction: Transaction): Promise<void> {
  await transaction.query(`SET LOCAL default_statistics_target = 10; ANALYZE ${RESULT_TABLE_NAMES.join(', ')}`);
}
