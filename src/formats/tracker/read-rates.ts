import { FileFault } from '../file-report';
import { rateProblem } from '../row-check';
import { isFilled, type Row } from '../source/sheet';
import { headerKey, SectionReader } from './section-reader';
import { type RateRow, RATES, type RatesFile } from './sections';
import { conventionsOf, readBody, type Source, titleDate } from './service-file';

const HEADERS = Object.values(RATES.fields).map(({ header }) => headerKey(header));

/** Whether the row is the header of a WIXR file. */
export function opensRates({ fields }: Row): boolean {
  const keys = fields.filter(isFilled).map(headerKey);
  return HEADERS.every((header) => keys.includes(header));
}

/** The rates are those of the title line's date. Bad rows are reported and left out. */
export async function readRates(source: Source): Promise<RatesFile> {
  const { report } = source;
  const body = await readBody(source);
  const start = body.findIndex(opensRates);
  const date = titleDate(body.slice(0, Math.max(start, 0)));
  if (!date) {
    const cause = 'No title line above the header starts with the date of the rates.';
    throw new FileFault({ line: 1, cause, remedy: 'Start the first line with it, day first: 21/06/2024.' });
  }
  const reader = new SectionReader(RATES, body[start] as Row, report);
  for (const row of body.slice(start + 1)) reader.add(row);
  const rates = reader.read<RateRow>(conventionsOf(source, date, [reader])).filter((row) => {
    const { line, currency, perUsd } = row;
    if ((row.date ?? date) !== date) {
      const cause = `The row is dated ${row.date}, but is read as of the title line's date, ${date}.`;
      report.warning({ line, cause, remedy: 'Check which is right.' }, 'row date');
    }
    const zero = { cause: `The rate for ${currency} is 0.`, remedy: 'Give it more places, or leave the row out.' };
    const fault = perUsd === '0' ? zero : rateProblem(currency, perUsd);
    if (fault) report.error({ line, cause: fault.cause, remedy: fault.remedy });
    return !fault;
  });
  return { date, rates };
}
