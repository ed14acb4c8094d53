import { decimal } from '../../core/values/decimal';
import type { Sql } from '../../store/connection/database';
import { READ_ALL } from '../snapshot/access';
import { Snapshot } from '../snapshot/snapshot';
import { dataWarnings } from './data-warnings';
import { type WeighedWarning, weighWarnings } from './weigh-warnings';

const SHOWN_OF_EACH_INDEX = 3;

export interface IndexDataWarnings {
  readonly code: string;
  /** Heaviest first. An accepted one has its `acceptance`. */
  readonly warnings: readonly WeighedWarning[];
}

/**
 * The data warnings that stand at a revision and touch these indices' constituents. Indices with none are left out.
 * Call it once the publication's results and versions are written, which may be in the transaction that makes it.
 */
export async function warningsOnIndices(
  sql: Sql,
  publication: number,
  revision: number,
  codes: readonly string[],
): Promise<IndexDataWarnings[]> {
  const standing = codes.length > 0 ? await dataWarnings(sql, { revision }) : [];
  if (standing.length === 0) return [];
  const indices = await new Snapshot(sql, publication, READ_ALL).visible.indices();
  const touched: IndexDataWarnings[] = [];
  for (const index of indices.filter(({ code }) => codes.includes(code))) {
    const warnings = await weighWarnings(index, standing);
    if (warnings.length > 0) touched.push({ code: index.code, warnings });
  }
  return touched;
}

/** A line for each index with warnings that are not accepted, naming the heaviest. None where all are accepted. */
export function describeIndexWarnings(indices: readonly IndexDataWarnings[]): string[] {
  const lines = indices.flatMap(({ code, warnings }) => {
    const open = warnings.filter(({ acceptance }) => !acceptance);
    if (open.length === 0) return [];
    const more = open.length > SHOWN_OF_EACH_INDEX ? [`and ${open.length - SHOWN_OF_EACH_INDEX} more`] : [];
    const count = open.length === 1 ? '1 data warning touches' : `${open.length} data warnings touch`;
    return `${count} ${code}: ${[...open.slice(0, SHOWN_OF_EACH_INDEX).map(briefly), ...more].join('; ')}.`;
  });
  return lines.length > 0
    ? [...lines, '`groundrules warnings --index CODE` lists them, and says how to accept one.']
    : [];
}

export function describeWeight({ weight }: WeighedWarning): string {
  return `${decimal(weight).times(100).toFixed(2)}%`;
}

function briefly(warning: WeighedWarning): string {
  const { code, security, currency, company, date } = warning;
  return `${security ?? currency ?? company} (${describeWeight(warning)}) ${code}${date ? ` on ${date}` : ''}`;
}
