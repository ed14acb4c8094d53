import type { IsoDate } from '../../core/values/date';
import { RESULT_TABLE_NAMES, type ResultTable } from './result-tables';
import type { ResultPart } from './write-results';

/** A part as one run of bytes, to be stored or passed to another thread. */
export interface PackedPart {
  readonly contents: {
    readonly after?: IsoDate;
    readonly through?: IsoDate;
    /** The name and length of each piece of the bytes: the tables, and then the checkpoints. */
    readonly pieces: readonly (readonly [name: string, length: number])[];
  };
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** @param encode What is done to each table's rows. */
export async function packPart(
  { rows, after, through, checkpoints }: ResultPart,
  encode = async (text: Buffer): Promise<Buffer> => text,
): Promise<PackedPart> {
  const names = [...RESULT_TABLE_NAMES, ...checkpoints.map(([owner]) => owner)];
  const pieces = await Promise.all([
    ...RESULT_TABLE_NAMES.map((table) => encode(rows.of(table))),
    ...checkpoints.map(async ([, state]) => state),
  ]);
  // Its memory is its own, and not a share of Node's pool, so that a thread can give it away.
  const bytes = Buffer.allocUnsafeSlow(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((start, piece) => start + piece.copy(bytes, start), 0);
  return { contents: { after, through, pieces: pieces.map(({ length }, at) => [names[at] as string, length]) }, bytes };
}

export function unpackPart({ contents, bytes }: PackedPart, decode = (piece: Buffer): Buffer => piece): ResultPart {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = 0;
  const pieces = contents.pieces.map(([name, length]) => [name, all.subarray(end, (end += length))] as const);
  const tables = new Map(pieces.slice(0, RESULT_TABLE_NAMES.length));
  const of = (table: ResultTable): Buffer => decode(tables.get(table) as Buffer);
  const { after, through } = contents;
  return { rows: { of }, after, through, checkpoints: pieces.slice(RESULT_TABLE_NAMES.length) };
}
