export type CsvCell = string | number | null | undefined;

/** What a spreadsheet takes for the start of a formula, also after spaces or in its full-width form. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
/** Semicolons and tabs are quoted too, since some spreadsheets split on them. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** One row with its line end. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** The text that was written, without the apostrophe that guarded it. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

function csvCell(cell: CsvCell): string {
  const text = String(cell ?? '');
  const guarded = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
