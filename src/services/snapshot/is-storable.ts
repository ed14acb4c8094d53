/** PostgreSQL refuses a text with a NUL or half a character in it, so such a text names nothing in the store. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && !/\p{Surrogate}/u.test(text);
}
