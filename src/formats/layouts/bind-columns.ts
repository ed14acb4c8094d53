import { type ColumnType, KIND_NAMES, KINDS, type KindSpec, specOf } from '../../core/facts/kinds';
import type { ReadCell } from '../cells/column';
import { knownCurrency } from '../cells/codes';
import { isNoValue } from '../cells/missing';
import { isDateInSomeOrder } from '../cells/parse-date';
import { tidyText } from '../cells/text-column';
import { FileFault } from '../file-report';
import { type Heading, isKnownName, keyOf, repeatedHeading } from '../header/headings';
import { type KindMatch, matchOf } from '../header/match-kind';
import { nearMiss } from '../header/near-miss';
import { ADJUSTED_CLOSE } from '../header/synonyms';
import type { Table } from '../table/table';
import type { TableColumns } from '../table/table-columns';
import { list, quote } from '../wording';

/** A reader for each of the kind's columns that the header or a flag supplies, in the kind's order. */
export function bindColumns(
  columns: TableColumns,
  { kind, found }: KindMatch,
  optional?: string,
): Map<string, ReadCell> {
  const { options, report, header } = columns.table;
  const spec: KindSpec = KINDS[kind];
  const readers = new Map<string, ReadCell>();
  const synonyms: string[] = [];
  for (const name of Object.keys(spec.columns)) {
    if (options.keysOnly && !spec.key.includes(name) && name !== optional) continue;
    const isOurs = (some: Heading): boolean =>
      !spec.later?.includes(name) ||
      !holdsOtherThan(columns.table, some, name, (text) => fits(spec.columns[name]!, text));
    const [heading, second] = found.get(name)?.filter(isOurs) ?? [];
    if (heading && second) throw repeatedHeading(heading, second, `\`${name}\``, header.line);
    if (heading) {
      readers.set(name, columns.add(kind, name, heading, { optional: name === optional }));
      if (heading.key !== keyOf(name)) synonyms.push(`${quote(heading.text)} as ${name}`);
    }
    const constant = columns.constant(kind, name);
    if (constant && heading)
      report.note({ cause: `--set ${name} is not used: the file has its own column, ${quote(heading.text)}.` });
    else if (constant) readers.set(name, constant);
    if (name !== 'security' || options.security === undefined) continue;
    const id = tidyText(options.security);
    if (!id) throw new FileFault({ cause: '--security is empty.', remedy: 'Give it the id of a security.' });
    if (heading) report.note({ cause: `--security is not used: the file has its own column, ${quote(heading.text)}.` });
    else readers.set(name, () => id);
  }
  if (synonyms.length > 0) report.note({ line: header.line, cause: `Reading ${list(synonyms)}.` });
  return readers;
}

function fits(type: ColumnType, text: string): boolean {
  if (typeof type !== 'string') return type.includes(text.toLowerCase());
  return type === 'date' ? isDateInSomeOrder(text) : knownCurrency(text) !== undefined;
}

/** Whether a column with one of our names holds something else, as a `basis` of `gross` does. If so, says that it is ignored. */
export function holdsOtherThan(table: Table, heading: Heading, name: string, test: (text: string) => boolean): boolean {
  const cells = table.below
    .map(({ fields }) => tidyText(fields[heading.index] ?? ''))
    .filter((text) => !isNoValue(text));
  if (heading.renamed || cells.length === 0 || cells.some(test)) return false;
  table.report.warning({
    line: table.header.line,
    column: heading.text,
    cause: `The column is ignored, since ${quote(cells[0]!)} is not what \`${name}\` holds.`,
    remedy: `If it was meant as that, correct its values. If not, drop it with --column ${quote(`${heading.text}=`)}.`,
  });
  return true;
}

/** Lists the columns that are not read, and warns of those that were probably meant to be. */
export function reportIgnored({ table, types, shape }: TableColumns, match: KindMatch, all = [match]): void {
  const { kind, found } = match;
  const { headings, options, report } = table;
  const { line } = table.header;
  const matched = new Set(all.flatMap((some) => [...some.found.values()].flat()));
  const ignored = headings.filter((heading) => {
    return heading.index < shape.width && !types.has(heading.index) && !matched.has(heading);
  });
  if (ignored.length > 0) report.note({ line, cause: `Ignored columns: ${list(ignored.map(describe))}.` });

  const isUsed = (name: string): boolean =>
    all.some((some) => name in KINDS[some.kind].columns) || (kind === 'prices' && name === 'currency');
  const unused = Object.keys(options.set ?? {}).filter((name) => !isUsed(name));
  if (unused.length > 0)
    report.note({ cause: `--set ${list(unused)} is not used: a file of ${kind} has no such column.` });

  const absent = Object.keys(KINDS[kind].columns).filter((column) => !found.has(column));
  const others =
    kind === 'securities' && !options.kind && all.length === 1
      ? KIND_NAMES.filter((other) => !specOf(other).added).map((other) => matchOf(other, headings, {}))
      : [];
  for (const heading of ignored.filter(({ name }) => name !== '')) {
    const rival = others.find((other) => other.kind !== kind && wouldFit(other, heading));
    const meant = nearMiss(heading, absent);
    const column = heading.text;
    if (rival) {
      const cause = `The file is read as securities, which ignores this column, but it may be one of ${rival.kind}.`;
      report.warning({ line, column, cause, remedy: 'Check the header, or say which it is with --kind.' }, 'rival');
    } else if (meant) {
      const cause = `${quote(column)} is ignored, but is close to \`${meant}\`.`;
      report.warning({ line, column, cause, remedy: `To read it, add --column ${quote(`${column}=${meant}`)}.` });
    } else if (heading.renamed && !isKnownName(heading.key)) {
      const cause = `--column renames this to ${quote(heading.name)}, which is not a column of ${kind}.`;
      report.warning({ line, column, cause, remedy: `The columns are ${list(Object.keys(KINDS[kind].columns))}.` });
    }
  }

  const close = found.get('close')?.[0];
  const adjusted = headings.find(({ text }) => ADJUSTED_CLOSE.includes(keyOf(text)));
  if (!close || !adjusted) return;
  if (close === adjusted) {
    const cause = 'An adjusted close is read as the close, so its dividends and splits would count twice.';
    report.warning({ line, column: close.text, cause, remedy: 'Use the close as traded.' });
  } else {
    report.note({ line, cause: `Using ${quote(close.text)}, never the adjusted close, ${quote(adjusted.text)}.` });
  }
}

/** Whether this heading belongs to a kind that the header fits, or misses by one column. */
function wouldFit({ kind, found, missing }: KindMatch, heading: Heading): boolean {
  if (missing.length === 0) return [...found.values()].flat().includes(heading);
  const isRequired = KINDS[kind].required.some((column) => keyOf(column) === heading.key);
  return missing.length === 1 && (isRequired || nearMiss(heading, missing) !== undefined);
}

function describe({ text, index }: Heading): string {
  return text ? quote(text) : `column ${index + 1} (no name)`;
}
