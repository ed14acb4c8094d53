import type { FastifyRequest } from 'fastify';
import { isIsoDate } from '../../../core/values/date';
import { listOf } from '../../../core/values/wording';
import { openExport } from '../../../services/export/csv-export';
import { EXPORT_KINDS, EXPORT_PARAMETERS, type ExportKind } from '../../../services/export/export-kinds';
import { parseExportQuery } from '../../../services/export/parse-query';
import { factsheetOf } from '../../../services/factsheet/factsheet';
import type { PublishedIndex } from '../../../services/snapshot/snapshot';
import { Refusal } from '../../limits/refusal';

export interface DownloadRoute {
  Params: { code: string; file: string };
  Querystring: Record<string, string | string[]>;
}

/** A file that is ready to send. */
export interface Opened {
  readonly cost: number;
  text(): AsyncIterable<string>;
}

type Open = (index: PublishedIndex, server: { readonly fictional: boolean }) => Promise<Opened>;

interface FileKind {
  /** What it takes beside the publication. */
  readonly parameters: readonly string[];
  readonly disposition: 'attachment' | 'inline';
  readonly headers: Readonly<Record<string, string>>;
  /** It refuses a bad value at once, before anything is read. */
  prepare(given: Readonly<Record<string, string>>): Open;
}

export interface Download extends Pick<FileKind, 'disposition' | 'headers'> {
  readonly open: Open;
  readonly knownAt?: string;
}

function csvFile(kind: ExportKind): FileKind {
  return {
    parameters: EXPORT_PARAMETERS[kind],
    disposition: 'attachment',
    headers: { 'content-type': 'text/csv; charset=utf-8' },
    prepare(given) {
      const query = parseExportQuery(given);
      return async (index) => {
        const csv = await openExport(index, kind, query);
        return { cost: csv.rows * csv.columns, text: () => csv.text() };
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
      return {
        cost,
        async *text() {
          yield html;
        },
      };
    };
  },
};

const FILES = new Map<string, FileKind>([
  ...EXPORT_KINDS.map((kind) => [`${kind}.csv`, csvFile(kind)] as const),
  ['factsheet.html', FACTSHEET],
]);

/** An unknown parameter is refused: ignoring a misspelt one would serve other figures than were meant. */
export function downloadOf({ params: { file }, query }: FastifyRequest<DownloadRoute>): Download {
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
  return { disposition: kind.disposition, headers: kind.headers, open: kind.prepare(given), knownAt: given.knownAt };
}
