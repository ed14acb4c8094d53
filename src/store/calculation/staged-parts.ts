import { promisify } from 'node:util';
import { deflate, inflateSync } from 'node:zlib';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../connection/database';
import { RESULT_TABLE_NAMES } from './result-tables';
import type { ResultPart } from './write-results';

const CHUNK_BYTES = 1 << 19;

/** Where one attempt at a batch keeps its parts. */
export interface Stage {
  readonly run: string;
  readonly id: string;
  /** The publication that its rows were written for. Another may take that number first. */
  readonly publication: number;
}

/** The name and length of each piece of a part's bytes: the tables, compressed, and then the checkpoints. */
interface Contents {
  readonly after?: IsoDate;
  readonly through?: IsoDate;
  readonly pieces: readonly (readonly [name: string, length: number])[];
}

export async function stagePart(sql: Sql, stage: Stage, position: number, part: ResultPart): Promise<void> {
  const { rows, after, through, checkpoints } = part;
  const names = [...RESULT_TABLE_NAMES, ...checkpoints.map(([owner]) => owner)];
  const pieces = await Promise.all([
    ...RESULT_TABLE_NAMES.map((table) => promisify(deflate)(rows.of(table), { level: 1, chunkSize: CHUNK_BYTES })),
    ...checkpoints.map(async ([, state]) => state),
  ]);
  const contents: Contents = { after, through, pieces: pieces.map(({ length }, at) => [names[at] as string, length]) };
  await sql.query('INSERT INTO queue_parts VALUES ($1, $2, $3, $4, $5)', [
    stage.run,
    stage.id,
    position,
    JSON.stringify(contents),
    Buffer.concat(pieces),
  ]);
}

/** With its rows made out to `publication`, and without those of the indices in `omitted`. */
export async function readStagedPart(
  sql: Sql,
  stage: Stage,
  position: number,
  publication: number,
  omitted: ReadonlySet<string>,
): Promise<ResultPart> {
  const [row] = await sql.query<{ contents: Contents; bytes: Buffer }>(
    'SELECT contents, bytes FROM queue_parts WHERE run = $1 AND stage = $2 AND position = $3',
    [stage.run, stage.id, position],
  );
  if (!row) throw new Error(`Part ${position} of a batch's results is no longer stored. Nothing was published.`);
  let end = 0;
  const pieces = row.contents.pieces.map(([name, length]) => [name, row.bytes.subarray(end, (end += length))] as const);
  const tables = new Map(pieces.slice(0, RESULT_TABLE_NAMES.length));
  const of = (table: string): Buffer => {
    const rows = inflateSync(tables.get(table) as Buffer, { chunkSize: CHUNK_BYTES });
    if (publication === stage.publication && omitted.size === 0) return rows;
    const lines = rows.toString().split(`\t${stage.publication}\n`).slice(0, -1);
    const kept = lines.filter((line) => !omitted.has(line.slice(0, line.indexOf('\t'))));
    return Buffer.from(kept.map((line) => `${line}\t${publication}\n`).join(''));
  };
  const { after, through } = row.contents;
  return { rows: { of }, after, through, checkpoints: pieces.slice(RESULT_TABLE_NAMES.length) };
}
