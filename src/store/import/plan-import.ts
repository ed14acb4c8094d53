import type { Sql } from '../connection/database';
import { columnList, equalOn, type FactTable, standingNear, supplies } from './fact-table';

const DIVIDEND_DAY = ['ex_date', 'security'];

/** Works out what the staged rows, which must not conflict, do to the store. Nothing is written yet. */
export async function planImport(sql: Sql, table: FactTable): Promise<void> {
  const standing = await standingNear(sql, table, table.staged);
  await sql.query(`CREATE TEMPORARY TABLE ${table.pending} ON COMMIT DROP AS ${compared(table, standing)}`);
  if (table.identity.length > table.key.length) await sql.query(wholeSets(table, standing));
  if (table.kind === 'dividends') {
    for (const column of table.values.filter((value) => value !== 'amount'))
      await sql.query(termKept(table, column, standing));
    await sql.query(uncodedReplaced(table, standing));
  }
}

/** One row for each key: the files' values where any file has the column, and the stored ones otherwise. */
function compared(table: FactTable, standing: string): string {
  const { name, staged, identity, values } = table;
  const gathered = values.map(
    (column) => `, max("${column}") AS "${column}", bool_or(${supplies(table, column, 's')}) AS "has_${column}"`,
  );
  const merged = (column: string): string =>
    `CASE WHEN given."has_${column}" THEN given."${column}" ELSE stored."${column}" END`;
  const same = values.map((column) => `${merged(column)} IS NOT DISTINCT FROM stored."${column}"`);
  return `
    SELECT CASE WHEN stored.from_revision IS NULL THEN 'added'
                WHEN ${same.join(' AND ') || 'true'} THEN 'unchanged' ELSE 'corrected' END AS outcome,
           given.place[1] AS file, given.place[2] AS line, ${columnList(identity, 'given')}
           ${values.map((column) => `, ${merged(column)} AS "${column}"`).join('')}
    FROM (SELECT min(ARRAY[file, line]) AS place, ${columnList(identity)} ${gathered.join('')}
          FROM ${staged} s GROUP BY ${columnList(identity)}) given
    LEFT JOIN ${name} stored ON ${equalOn(identity, 'stored', 'given')} AND ${standing}`;
}

/** A set of rows, such as an assessment or a day's weights, that gains, loses or changes any row is corrected as a whole. */
function wholeSets({ name, pending, key }: FactTable, standing: string): string {
  const keys = columnList(key);
  return `
    UPDATE ${pending} p SET outcome = 'corrected'
    FROM (SELECT ${keys}, count(*) AS size, bool_and(outcome = 'unchanged') AS same FROM ${pending} GROUP BY ${keys}) given
    JOIN (SELECT ${keys}, count(*) AS size FROM ${name} stored WHERE ${standing} GROUP BY ${keys}) held USING (${keys})
    WHERE ${equalOn(key, 'p', 'given')} AND NOT (given.same AND given.size = held.size)`;
}

/** To replace an uncoded dividend is to correct it, so files that lack its currency or basis leave that as it was. */
function termKept(table: FactTable, column: string, standing: string): string {
  const { name, pending, staged, identity } = table;
  return `
    UPDATE ${pending} p SET ${column} = stored.${column} FROM ${name} stored
    WHERE ${standing} AND stored.code = '' AND p.outcome = 'added' AND ${equalOn(DIVIDEND_DAY, 'p', 'stored')}
      AND NOT EXISTS (SELECT FROM ${staged} s WHERE ${equalOn(identity, 's', 'p')} AND ${supplies(table, column, 's')})`;
}

/** A coded dividend replaces the stored uncoded one of its day. One that the files repeat stays, and is refused. */
function uncodedReplaced({ name, pending, columns }: FactTable, standing: string): string {
  const sameDay = equalOn(DIVIDEND_DAY, 'p', 'stored');
  return `
    INSERT INTO ${pending} (outcome, ${columnList(columns)})
    SELECT 'withdrawn', ${columnList(columns, 'stored')} FROM ${name} stored
    WHERE ${standing} AND stored.code = ''
      AND EXISTS (SELECT FROM ${pending} p WHERE ${sameDay} AND p.code <> '')
      AND NOT EXISTS (SELECT FROM ${pending} p WHERE ${sameDay} AND p.code = '')`;
}
