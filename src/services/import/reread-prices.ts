import type { IsoDate } from '../../core/values/date';
import { securityInName } from '../../formats/file-name';
import { readDataFile } from '../../formats/read-data-file';
import { describeSheet, type ReadOptions, type ReadReporter } from '../../formats/records';

const QUIET: ReadReporter = { error() {}, warning() {}, note() {}, progress() {} };

/**
 * New prices are stored without their lines, so the line of one is found by reading its file again.
 * @param securities Those that a file may be named after.
 */
export async function rereadPrices(
  paths: readonly string[],
  options: ReadOptions,
  securities: ReadonlySet<string>,
  visit: (date: IsoDate, security: string, file: string, line: number) => void,
): Promise<void> {
  const read = async (path: string, how: ReadOptions): Promise<void> => {
    for await (const { kind, columns, rows, lines, sheet } of readDataFile(path, how, QUIET)) {
      const [dateAt, securityAt] = [columns.indexOf('date'), columns.indexOf('security')];
      const file = sheet === undefined ? path : describeSheet(path, sheet);
      if (kind === 'prices') rows.forEach((row, at) => visit(row[dateAt]!, row[securityAt]!, file, lines[at]!));
    }
  };
  for (const path of paths) {
    let lacksSecurity = false;
    await read(path, { ...options, putOff: () => void (lacksSecurity = true) });
    const security = lacksSecurity ? securityInName(path, securities) : undefined;
    if (security) await read(path, { ...options, security });
  }
}
