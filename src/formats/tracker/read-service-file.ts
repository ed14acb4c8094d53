import { FileFault, FileReport } from '../file-report';
import { MAX_TITLE_ROWS } from '../limits';
import type { ReadOptions, ReadReporter } from '../records';
import { type OpenFile, openSheets } from '../source/open-sheets';
import { opensRates, readRates } from './read-rates';
import { opensTracker, readTracker } from './read-tracker';
import type { RatesFile, TrackerFile } from './sections';
import type { Source } from './service-file';

/** Reads a tracker or WIXR file, whichever it is. Whatever is wrong with it goes to the reporter. */
export async function readServiceFile(
  path: string,
  options: ReadOptions,
  reporter: ReadReporter,
): Promise<TrackerFile | RatesFile | undefined> {
  const report = new FileReport(path, reporter);
  let file: OpenFile | undefined;
  try {
    file = await openSheets(path, options, report);
    for (const sheet of file.sheets) {
      const source = { sheet, options, report };
      const read = await readerOf(source);
      if (read) return await read(source);
    }
    const cause = 'This is neither a tracker file, which has a TRACK01 section, nor a WIXR file.';
    report.error({ cause, remedy: 'Check the path.' });
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    report.error(error.finding);
  } finally {
    file?.close();
  }
  return undefined;
}

async function readerOf({ sheet }: Source): Promise<typeof readTracker | typeof readRates | undefined> {
  let seen = 0;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      if (opensTracker(row)) return readTracker;
      if (opensRates(row)) return readRates;
      if (++seen > MAX_TITLE_ROWS) return undefined;
    }
  }
  return undefined;
}
