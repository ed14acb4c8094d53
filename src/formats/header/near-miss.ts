import { distance } from 'fastest-levenshtein';
import { type Heading, keyOf } from './headings';

/** The column that a heading was probably meant to be: a slip of the keys, a cut-off name, or one with a unit added. */
export function nearMiss({ key, name }: Heading, columns: readonly string[]): string | undefined {
  const sorted = (text: string): string => [...text].sort().join('');
  const bare = keyOf(name.replace(/[([].*/, ''));
  return columns.find((column) => {
    const wanted = keyOf(column);
    if (bare === wanted || (key.length > 1 && key.length === wanted.length && sorted(key) === sorted(wanted)))
      return true;
    if (key.length >= 4 && wanted.startsWith(key)) return true;
    return wanted.length > 2 && key !== 'low' && distance(key, wanted) <= (wanted.length > 6 ? 2 : 1);
  });
}
