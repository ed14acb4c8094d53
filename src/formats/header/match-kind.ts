import { type Kind, KIND_NAMES, KINDS, type KindSpec, specOf } from '../../core/facts/kinds';
import { FileFault } from '../file-report';
import type { ReadOptions } from '../records';
import { list } from '../wording';
import { type Heading, isKnownName, keyOf } from './headings';
import { ID_COLUMNS, MONEY_COLUMNS, synonymsOf } from './synonyms';

const ADDED_KINDS = KIND_NAMES.filter((kind) => specOf(kind).added);
const FIRST_KINDS = KIND_NAMES.filter((kind) => !specOf(kind).added);

/** How a header would be read as one kind. */
export interface KindMatch {
  readonly kind: Kind;
  /** The headings for each of the kind's columns that has any. More than one is a fault. */
  readonly found: ReadonlyMap<string, readonly Heading[]>;
  /** Required columns that neither the header nor a flag supplies. */
  readonly missing: readonly string[];
}

/**
 * Of the kinds whose required columns the header has, the one that knows the most of its columns, with securities
 * last. Our own names decide if they can, and synonyms only if they cannot. An added kind comes after all the others,
 * unless `--set index` shows that the rows are an index's.
 */
export function matchKind(headings: readonly Heading[], options: ReadOptions, line: number): KindMatch | undefined {
  const ofIndex = options.set?.index === undefined ? [] : ADDED_KINDS.filter((kind) => KINDS[kind].subject === 'index');
  const groups = options.kind ? [[options.kind]] : [ofIndex, FIRST_KINDS, ADDED_KINDS];
  const known = headings.filter(({ key }) => isKnownName(key));
  // A file to withdraw may be the one that was imported, so whole rows are tried before bare keys.
  const attempts = (options.keysOnly ? [false, true] : [false]).flatMap((keysOnly) =>
    groups.map((kinds) => ({ keysOnly, kinds })),
  );
  for (const { keysOnly, kinds } of attempts) {
    const fitting = (synonyms: boolean): KindMatch[] =>
      kinds
        .map((kind) => matchOf(kind, known, { ...options, keysOnly }, synonyms))
        .filter(({ missing }) => missing.length === 0);
    const exact = fitting(false);
    const loose = fitting(true);
    // A list of securities with a `price` column is still that; a price file with a `currency` column is not.
    const securities = exact.find(({ kind }) => kind === 'securities');
    const others = (matches: KindMatch[]): KindMatch[] => matches.filter(({ kind }) => kind !== 'securities');
    const rivals = others(loose).filter((match) => sizeOf(match) >= (securities?.found.size ?? 0));
    // A heading such as `close_usd` counts only if nothing fits without it.
    const byStem = kinds
      .map((kind) => matchOf(kind, headings, { ...options, keysOnly }))
      .filter(({ missing }) => missing.length === 0);
    const candidates = [others(exact), rivals, exact, loose, byStem].find((matches) => matches.length > 0);
    if (candidates) return matchOf(best(candidates, line), headings, options, true);
  }
  return undefined;
}

/** The added kinds that a header would fit, had an earlier kind not taken it. */
export function addedKindsFitting({ kind }: KindMatch, headings: readonly Heading[], options: ReadOptions): Kind[] {
  if (options.kind || specOf(kind).added) return [];
  return ADDED_KINDS.filter((added) => matchOf(added, headings, options).missing.length === 0);
}

function sizeOf({ kind, found }: KindMatch): number {
  const { later = [] }: KindSpec = KINDS[kind];
  return [...found.keys()].filter((column) => !later.includes(column)).length;
}

function largest(matches: readonly KindMatch[], size: (match: KindMatch) => number): KindMatch[] {
  const most = Math.max(...matches.map(size));
  return matches.filter((match) => size(match) === most);
}

function best(candidates: readonly KindMatch[], line: number): Kind {
  // A column that a kind has gained can settle a draw, and nothing else.
  const kinds = largest(largest(candidates, sizeOf), ({ found }) => found.size).map(({ kind }) => kind);
  if (kinds.length === 1) return kinds[0]!;
  const flags = kinds.map((kind) => `--kind ${kind}`);
  throw new FileFault({ line, cause: `The header fits ${list(kinds)} equally.`, remedy: `Add ${list(flags, 'or')}.` });
}

export function matchOf(kind: Kind, headings: readonly Heading[], options: ReadOptions, synonyms = true): KindMatch {
  const spec: KindSpec = KINDS[kind];
  const found = new Map<string, Heading[]>();
  for (const [column, type] of Object.entries(spec.columns)) {
    const usable = headings.filter(({ percent }) => !percent || type === 'proportion');
    const key = keyOf(column);
    let matches = usable.filter((heading) => heading.key === key);
    if (matches.some(({ renamed }) => renamed)) matches = matches.filter(({ renamed }) => renamed);
    if (matches.length === 0 && synonyms) {
      const bySynonym = synonymsOf(kind, column).map((name) => usable.filter((heading) => heading.key === name));
      const ranked = ID_COLUMNS.includes(column) || column === 'ex_date' || column === 'name';
      matches = ranked ? (bySynonym.find((some) => some.length > 0) ?? []) : bySynonym.flat();
    }
    if (matches.length === 0 && synonyms && MONEY_COLUMNS.includes(column)) {
      matches = usable.filter(({ stem }) => stem === key || synonymsOf(kind, column).includes(stem!));
    }
    if (matches.length > 0) found.set(column, matches);
  }
  // With the flag, any header that has a currency would pass as securities.
  const flagged = options.security !== undefined && (kind !== 'securities' || options.kind === kind);
  const missing = [...spec.required, ...keepOneSubject(spec, found, options)]
    .filter((column) => !options.keysOnly || spec.key.includes(column))
    .filter((column) => !found.has(column) && !(column === 'security' && flagged))
    .filter((column) => options.set?.[column] === undefined || (kind === 'securities' && !found.has('security')));
  return { kind, found, missing };
}

/** Where a row can be about either of two things, our own name beats a synonym. Returns the column that is needed. */
function keepOneSubject(
  { subject, otherSubject }: KindSpec,
  found: Map<string, Heading[]>,
  options: ReadOptions,
): string[] {
  if (!otherSubject) return [];
  const isNamed = (column: string): boolean => found.get(column)?.[0]?.key === column;
  if (isNamed(subject) && !isNamed(otherSubject)) found.delete(otherSubject);
  if (!isNamed(subject) && found.has(otherSubject)) found.delete(subject);
  return found.has(subject) || options.set?.[subject] !== undefined ? [] : [otherSubject];
}
