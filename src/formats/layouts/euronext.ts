import { isFilled } from '../source/sheet';
import type { Table } from '../table/table';
import { count } from '../wording';

const CAPTION_ROWS = 3;

export function isEuronext({ headings }: Table): boolean {
  const has = (...keys: string[]): boolean => headings.some(({ key }) => keys.includes(key));
  return has('isin') && has('lastdatetime', 'lasttrademictime');
}

/** The header's last line. Euronext puts the list's name, its date and a remark under it, each alone on its line. */
export function endOfHeader(table: Table): number {
  const { header, below, report } = table;
  const captions = isEuronext(table) ? below.findIndex(({ fields }) => fields.filter(isFilled).length > 1) : 0;
  if (captions <= 0 || captions > CAPTION_ROWS) return header.line;
  report.note({ line: below[0]!.line, cause: `Skipped under the header: ${count(captions, 'caption row')}.` });
  return below[captions - 1]!.line;
}
