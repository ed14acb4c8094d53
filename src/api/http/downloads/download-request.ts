import type { FastifyRequest } from 'fastify';
import { listOf } from '../../../core/values/wording';
import type { ExportQuery } from '../../../services/export/csv-export';
import { EXPORT_KINDS, EXPORT_PARAMETERS, type ExportKind } from '../../../services/export/export-kinds';
import { parseExportQuery } from '../../../services/export/parse-query';
import { Refusal } from '../../limits/refusal';

export interface DownloadRoute {
  Params: { code: string; file: string };
  Querystring: Record<string, string | string[]>;
}

export interface Download {
  readonly code: string;
  readonly kind: ExportKind;
  readonly query: ExportQuery;
  readonly knownAt?: string;
}

/** An unknown parameter is refused: ignoring a misspelt one would serve other figures than were meant. */
export function downloadOf({ params: { code, file }, query }: FastifyRequest<DownloadRoute>): Download {
  const kind = EXPORT_KINDS.find((each) => `${each}.csv` === file);
  if (!kind) {
    const files = listOf(EXPORT_KINDS.map((each) => `${each}.csv`));
    throw new Refusal(404, 'NOT_FOUND', `There is no such download. Ask for ${files}.`);
  }
  const allowed: readonly string[] = [...EXPORT_PARAMETERS[kind], 'knownAt'];
  const given: Record<string, string> = {};
  for (const [name, value] of Object.entries(query)) {
    if (!allowed.includes(name))
      throw new Refusal(400, 'BAD_USER_INPUT', `${file} takes ${listOf(allowed, 'and')}, but not "${name}".`);
    if (typeof value !== 'string') throw new Refusal(400, 'BAD_USER_INPUT', `"${name}" is given twice. Give it once.`);
    given[name] = value;
  }
  return { code, kind, query: parseExportQuery(given), knownAt: given.knownAt };
}
