import { promisify } from 'node:util';
import { deflate, inflateSync } from 'node:zlib';
import type { Sql } from '../connection/database';
import { type PackedPart, packPart, unpackPart } from './packed-parts';
import type { ResultPart } from './write-results';

const CHUNK_BYTES = 1 << 19;

/** Where one attempt at a batch keeps its parts. */
export interface Stage {
  readonly run: string;
  readonly id: string;
  /** The publication that its rows were written for. Another may take that number first. */
  readonly publication: number;
}

export async function stagePart(sql: Sql, stage: Stage, position: number, part: ResultPart): Promise<void> {
  const { contents, bytes } = await packPart(part, (rows) =>
    promisify(deflate)(rows, { level: 1, chunkSize: CHUNK_BYTES }),
  );
  await sql.query('INSERT INTO queue_parts VALUES ($1, $2, $3, $4, $5)', [
    stage.run,
    stage.id,
    position,
    JSON.stringify(contents),
    bytes,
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
  const [row] = await sql.query<PackedPart>(
    'SELECT contents, bytes FROM queue_parts WHERE run = $1 AND stage = $2 AND position = $3',
    [stage.run, stage.id, position],
  );
  if (!row) throw new Error(`Part ${position} of a batch's results is no longer stored. Nothing was published.`);
  return unpackPart(row, (piece) => {
    const rows = inflateSync(piece, { chunkSize: CHUNK_BYTES });
    if (publication === stage.publication && omitted.size === 0) return rows;
    const lines = rows.toString().split(`\t${stage.publication}\n`).slice(0, -1);
    const kept = lines.filter((line) => !omitted.has(line.slice(0, line.indexOf('\t'))));
    return Buffer.from(kept.map((line) => `${line}\t${publication}\n`).join(''));
  });
}
