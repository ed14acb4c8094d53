import { isNoValue } from '../cells/missing';
import { isDateInSomeOrder } from '../cells/parse-date';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { type Heading, repeatedHeading } from '../header/headings';
import { synonymsOf } from '../header/synonyms';
import type { Table } from '../table/table';
import { list } from '../wording';

/** A column of dates, and a column of figures for each security or currency. */
export interface WideTable {
  readonly date: Heading;
  readonly series: readonly Heading[];
}

const DATE_KEYS = ['date', 'dates', ...synonymsOf('prices', 'date')];

export function wideTable({ headings, below }: Table): WideTable | undefined {
  // pandas leaves the first heading empty.
  const date = headings.find(({ key }) => DATE_KEYS.includes(key)) ?? (headings[0]?.text ? undefined : headings[0]);
  const series = headings.filter((heading) => heading !== date && heading.name !== '');
  const [first] = below;
  if (!date || series.length === 0 || !first || !isDateInSomeOrder(first.fields[date.index] ?? '')) return undefined;
  const figures = series.map(({ index }) => first.fields[index] ?? '').filter((field) => !isNoValue(field));
  return figures.filter(isNumberWithSomeMark).length * 2 > figures.length || figures.length === 0
    ? { date, series }
    : undefined;
}

/** Refuses a name that heads two columns, and lists the columns that have none. */
export function checkSeries({ headings, header, report }: Table, { date, series }: WideTable): void {
  const seen = new Map<string, Heading>();
  for (const heading of [date, ...series]) {
    const first = seen.get(heading.name);
    if (first) throw repeatedHeading(first, heading, heading.name, header.line);
    seen.set(heading.name, heading);
  }
  const last = headings.findLastIndex(({ text }) => text !== '');
  const ignored = headings.filter((heading) => heading !== date && heading.name === '' && heading.index <= last);
  if (ignored.length === 0) return;
  report.note({
    line: header.line,
    cause: `Ignored columns: ${list(ignored.map(({ index }) => `column ${index + 1}`))}.`,
  });
}
