/** Reads a flag that can be repeated, or given a list separated by commas. */
export function addItems(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}
