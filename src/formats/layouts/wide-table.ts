import { isNoValue, isSpreadsheetError } from '../cells/missing';
import { isDateInSomeOrder } from '../cells/parse-date';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { type Heading, isReservedName, keyOf, repeatedHeading } from '../header/headings';
import { synonymsOf } from '../header/synonyms';
import type { Table } from '../table/table';
import { list, quote } from '../wording';

/** A column of dates, and a column of figures for each security or currency. */
export interface WideTable {
  readonly date: Heading;
  readonly series: readonly Heading[];
  /** Columns of remarks. */
  readonly words: readonly Heading[];
}

const DATE_KEYS = ['date', 'dates', ...synonymsOf('prices', 'date')];

export function wideTable({ above, headings, below }: Table): WideTable | undefined {
  // pandas leaves the first heading empty. Lower down, such a row is more likely to hold units or to have lost its date.
  const isUnnamed = above.length === 0 && headings[0]?.text === '' && isDateInSomeOrder(below[0]?.fields[0] ?? '');
  const date = isUnnamed ? headings[0] : headings.find(({ key }) => DATE_KEYS.includes(key));
  if (!date) return undefined;
  const [first = '', second = ''] = below.slice(0, 2).map(({ fields }) => fields[date.index] ?? '');
  // One bad date under the header is only a bad row, but another header there makes this row a title.
  const isTitle = below[0]?.fields.some((field) => isReservedName(keyOf(field)));
  if (!isDateInSomeOrder(first) && (isTitle || !isDateInSomeOrder(second))) return undefined;

  const dated = below.filter(({ fields }) => isDateInSomeOrder(fields[date.index] ?? ''));
  const holdsWords = ({ index }: Heading): boolean => {
    const fields = dated.map((row) => row.fields[index] ?? '').filter((field) => !isNoValue(field));
    return fields.length > 0 && !fields.some((field) => isNumberWithSomeMark(field) || isSpreadsheetError(field));
  };
  const named = headings.filter((heading) => heading !== date && heading.name !== '');
  const words = new Set(named.filter(holdsWords));
  const series = named.filter((heading) => !words.has(heading));
  return series.length > 2 * words.size ? { date, series, words: [...words] } : undefined;
}

/** Refuses a name that heads two columns, and lists the columns that are not read. */
export function checkSeries({ headings, header, report }: Table, { date, series, words }: WideTable): void {
  const { line } = header;
  const seen = new Map<string, Heading>();
  for (const heading of [date, ...series]) {
    const first = seen.get(heading.name);
    if (first) throw repeatedHeading(first, heading, quote(heading.name), line);
    seen.set(heading.name, heading);
  }
  if (words.length > 0) {
    report.warning({ line, cause: `Ignored, as they hold no numbers: ${list(words.map(({ text }) => quote(text)))}.` });
  }
  const last = headings.findLastIndex(({ text }) => text !== '');
  const ignored = headings.filter((heading) => heading !== date && heading.name === '' && heading.index <= last);
  if (ignored.length > 0) {
    report.note({ line, cause: `Ignored columns: ${list(ignored.map(({ index }) => `column ${index + 1}`))}.` });
  }
}
