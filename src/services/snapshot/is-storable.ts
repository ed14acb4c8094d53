/** PostgreSQL refuses a text with a NUL in it, so such a text names nothing in the store. */
export function isStorable(text: string): boolean {
  return !text.includes('\0');
}
