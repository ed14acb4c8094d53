import type { FastifyRequest } from 'fastify';
import { isIsoDate } from '../../../core/values/date';
import { listOf } from '../../../core/values/wording';
import { exportPage } from '../../../services/export/csv-export';
import { EXPORT_KINDS, EXPORT_PARAMETERS, type ExportKind } from '../../../services/export/export-kinds';
import { parseExportQuery } from '../../../services/export/parse-query';
import { factsheetOf } from '../../../services/factsheet/factsheet';
import { findIndex } from '../../../services/indices/find-index';
import type { PublishedIndex, Snapshot } from '../../../services/snapshot/snapshot';
import { Refusal } from '../../limits/refusal';

export interface DownloadRoute {
  Params: { code: string; file: string };
  Querystring: Record<string, string | string[]>;
}

/** Asks for a file's first piece, or for the one after a cursor. */
export interface PieceOrder {
  readonly code: string;
  readonly file: string;
  readonly given: Readonly<Record<string, string>>;
  readonly after?: string;
}

export interface Piece {
  readonly text: string;
  /** The first piece has the cost of the whole file. */
  readonly cost: number;
  /** The cursor for the next piece, if there is one. */
  readonly next?: string;
}

type Read = (
  index: PublishedIndex,
  options: { readonly fictional: boolean; readonly after?: string },
) => Promise<Piece>;

interface FileKind {
  /** What it takes beside the publication. */
  readonly parameters: readonly string[];
  readonly disposition: 'attachment' | 'inline';
  readonly headers: Readonly<Record<string, string>>;
  /** It refuses a bad value at once, before anything is read. */
  prepare(given: Readonly<Record<string, string>>): Read;
}

export interface Download extends Pick<FileKind, 'disposition' | 'headers'> {
  readonly order: PieceOrder;
}

function csvFile(kind: ExportKind): FileKind {
  return {
    parameters: EXPORT_PARAMETERS[kind],
    disposition: 'attachment',
    headers: { 'content-type': 'text/csv; charset=utf-8' },
    prepare(given) {
      const query = parseExportQuery(given);
      return async (index, { after }) => {
        const page = await exportPage(index, kind, query, after);
        return { text: page.text, next: page.next, cost: after ? 0 : (await page.rows()) * page.columns };
      };
    },
  };
}

const FACTSHEET: FileKind = {
  parameters: ['date', 'benchmark'],
  disposition: 'inline',
  headers: {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
  },
  prepare({ date, benchmark }) {
    if (date !== undefined && !isIsoDate(date))
      throw new Refusal(400, 'BAD_USER_INPUT', '"date" must be a date, written as 2024-06-21.');
    return async (index, { fictional }) => {
      const { cost, html } = await factsheetOf(index, { date, benchmark, fictional });
      return { cost, text: html };
    };
  },
};

const FILES = new Map<string, FileKind>([
  ...EXPORT_KINDS.map((kind) => [`${kind}.csv`, csvFile(kind)] as const),
  ['factsheet.html', FACTSHEET],
]);

/** An unknown parameter is refused: ignoring a misspelt one would serve other figures than were meant. */
export function downloadOf({ params: { code, file }, query }: FastifyRequest<DownloadRoute>): Download {
  const kind = FILES.get(file);
  if (!kind) throw new Refusal(404, 'NOT_FOUND', `There is no such download. Ask for ${listOf([...FILES.keys()])}.`);
  const allowed = [...kind.parameters, 'knownAt'];
  const given: Record<string, string> = {};
  for (const [name, value] of Object.entries(query)) {
    if (!allowed.includes(name))
      throw new Refusal(400, 'BAD_USER_INPUT', `${file} takes ${listOf(allowed, 'and')}, but not "${name}".`);
    if (typeof value !== 'string') throw new Refusal(400, 'BAD_USER_INPUT', `"${name}" is given twice. Give it once.`);
    given[name] = value;
  }
  kind.prepare(given);
  return { disposition: kind.disposition, headers: kind.headers, order: { code, file, given } };
}

/** The order is one that `downloadOf` has checked. */
export async function readPiece(
  { code, file, given, after }: PieceOrder,
  { snapshot, fictional }: { readonly snapshot: Snapshot; readonly fictional: boolean },
): Promise<Piece> {
  const index = await findIndex(await snapshot.knownAt(given.knownAt), code);
  return (FILES.get(file) as FileKind).prepare(given)(index, { fictional, after });
}
