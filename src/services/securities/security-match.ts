import type { Profile } from '../../core/facts/facts';

type Names = Pick<Profile, 'name' | 'ticker' | 'isin' | 'sedol'>;

/**
 * Scores a security against a search, whatever the case and accents: 0 for a whole id, code or name, 1 for the start
 * of one, 2 where the name holds every word, and undefined for no match.
 */
export function matcher(search: string): (id: string, names: Names) => number | undefined {
  const sought = fold(search).trim();
  const words = sought.split(/\s+/);
  return (id, { name, ticker, isin, sedol }) => {
    const foldedName = fold(name);
    const texts = [foldedName, ...[id, ticker, isin, sedol].flatMap((code) => code?.toLowerCase() ?? [])];
    if (texts.includes(sought)) return 0;
    if (texts.some((text) => text.startsWith(sought))) return 1;
    return words.every((word) => foldedName.includes(word)) ? 2 : undefined;
  };
}

function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
