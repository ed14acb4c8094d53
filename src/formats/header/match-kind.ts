import { type Kind, KIND_NAMES, KINDS, type KindSpec } from '../../core/facts/kinds';
import { FileFault } from '../file-report';
import type { ReadOptions } from '../records';
import { list } from '../wording';
import { type Heading, isKnownName, keyOf } from './headings';
import { ID_COLUMNS, MONEY_COLUMNS, synonymsOf } from './synonyms';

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
 * last. Our own names decide if they can, and synonyms only if they cannot.
 */
export function matchKind(headings: readonly Heading[], options: ReadOptions, line: number): KindMatch | undefined {
  const kinds = options.kind ? [options.kind] : KIND_NAMES;
  const known = headings.filter(({ key }) => isKnownName(key));
  // A file to withdraw may be the one that was imported, so whole rows are tried before bare keys.
  for (const keysOnly of options.keysOnly ? [false, true] : [false]) {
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
  const missing = spec.required
    .filter((column) => !options.keysOnly || spec.key.includes(column))
    .filter((column) => !found.has(column) && !(column === 'security' && flagged))
    .filter((column) => options.set?.[column] === undefined || (kind === 'securities' && !found.has('security')));
  return { kind, found, missing };
}
