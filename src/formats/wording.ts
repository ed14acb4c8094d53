import { listOf } from '../core/values/wording';

const QUOTED_LENGTH = 60;
const LISTED_ITEMS = 15;

/** Text from a file, made safe and short enough for a terminal. */
export function quote(text: string): string {
  const short = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)}"`;
}

/** As in `a, b and c`. */
export function list(items: readonly string[], conjunction = 'and'): string {
  const shown =
    items.length > LISTED_ITEMS ? [...items.slice(0, LISTED_ITEMS), `${items.length - LISTED_ITEMS} more`] : items;
  return listOf(shown, conjunction);
}

/** As in `1 row` and `1,200 rows`. */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
}
