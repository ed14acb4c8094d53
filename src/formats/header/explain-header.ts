import { KIND_NAMES, KINDS } from '../../core/facts/kinds';
import type { Finding } from '../file-report';
import { MAX_TITLE_ROWS } from '../limits';
import type { ReadOptions } from '../records';
import type { Row } from '../source/sheet';
import { list, quote } from '../wording';
import { type Heading, headingsOf, isKnownName } from './headings';
import { type KindMatch, matchOf } from './match-kind';
import { nearMiss } from './near-miss';
import { ADJUSTED_CLOSE } from './synonyms';

/** The row that has the most column names, if any has one. */
export function likeliestHeader(rows: readonly Row[], options: ReadOptions): { row: Row; names: number } | undefined {
  return rows
    .map((row) => ({ row, names: headingsOf(row, options).filter(({ key }) => isKnownName(key)).length }))
    .filter(({ names }) => names > 0)
    .sort((a, b) => b.names - a.names)[0];
}

/** Why none of these rows, the first of a file, is a header that can be read. */
export function explainHeader(rows: readonly Row[], options: ReadOptions): Finding {
  const [first] = rows;
  if (!first) return { cause: 'The file is empty.', remedy: 'Export or fetch it again, or leave it out.' };
  const broken = rows.find(({ fault }) => fault);
  const row = likeliestHeader(rows, options)?.row;
  if (broken && (!row || row === broken)) return { line: broken.line, ...broken.fault! };
  if (!row) {
    return {
      line: first.line,
      cause: `No header was found in the first ${MAX_TITLE_ROWS} rows. The file starts ${quote(first.fields.join(','))}.`,
      remedy: 'Start it with a row of column names, such as date,security,close, or map its own with --column FROM=TO.',
    };
  }
  const headings = headingsOf(row, options);
  const matches = (options.kind ? [options.kind] : KIND_NAMES).map((kind) => matchOf(kind, headings, options));
  const score = (match: KindMatch): number =>
    2 * match.found.size - match.missing.length + 2 * misspelt(match, headings).length;
  const last = ({ kind }: KindMatch): number => Number(kind === 'securities');
  const nearest = matches.sort((a, b) => score(b) - score(a) || last(a) - last(b))[0]!;
  if (!options.kind && nearest.found.size + misspelt(nearest, headings).length < 2) {
    const cause = `The header fits no kind of data file: ${quote(row.fields.join(','))}.`;
    return { line: row.line, cause, remedy: 'Say what it holds with --kind, and map its names with --column FROM=TO.' };
  }
  const lacks = `lacks the ${nearest.missing.length > 1 ? 'columns' : 'column'} ${list(nearest.missing.map((name) => `\`${name}\``))}`;
  return {
    line: row.line,
    cause: options.kind
      ? `The header ${lacks}, which a file of ${nearest.kind} needs.`
      : `The header fits no kind of data file. It is nearest to ${nearest.kind}, but ${lacks}.`,
    remedy: remedyFor(nearest, headings),
  };
}

function misspelt({ found, missing }: KindMatch, headings: readonly Heading[]): [Heading, string][] {
  const used = new Set([...found.values()].flat());
  return headings.flatMap((heading): [Heading, string][] => {
    const column = used.has(heading) || isKnownName(heading.key) ? undefined : nearMiss(heading, missing);
    return column ? [[heading, column]] : [];
  });
}

function remedyFor(match: KindMatch, headings: readonly Heading[]): string {
  const { kind, missing } = match;
  const [heading, column] = misspelt(match, headings)[0] ?? [];
  if (heading) {
    return `If ${quote(heading.text)} is \`${column}\`, rename it or add --column ${quote(`${heading.text}=${column}`)}.`;
  }
  const adjusted = headings.find(({ key }) => ADJUSTED_CLOSE.includes(key));
  if (adjusted && missing.includes('close')) {
    return `${quote(adjusted.text)} is an adjusted close, which is never used. Export the close as traded.`;
  }
  if (missing.includes('per_usd')) {
    return 'If a column holds units of the currency for one US dollar, name it with --column FROM=per_usd. Otherwise give the columns `pair` and `rate`, as in AUDUSD and 0.65.';
  }
  const flag = missing.includes('security')
    ? 'If the file is about one security, name it with --security ID, or call the file by its id. '
    : '';
  return `${flag}The required columns are ${list(KINDS[kind].required)}; --column FROM=TO maps other names to them, and --set COLUMN=VALUE supplies one.`;
}
