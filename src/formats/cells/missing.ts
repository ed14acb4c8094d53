const NO_VALUE = /^(|-+|[–—.]|#?n\/a|#n\/a n\/a|n\.?a\.?|<na>|nan|nat|null|none|\\n)$/i;
const NO_TEXT = /^(|-+|[–—]|#?n\/a|#n\/a n\/a|<na>|null|\\n)$/i;

/** Whether a cell that should hold a number, a date or a code of fixed form says that it has none. */
export function isNoValue(text: string): boolean {
  return NO_VALUE.test(text.trim());
}

/** The same for ids and names, among which `NA` and `NAN` are real. */
export function isNoText(text: string): boolean {
  return NO_TEXT.test(text) || text === 'NaN' || text === 'nan';
}

/** As in `#DIV/0!` and `#NAME?`, or the row of hashes that a narrow column shows. */
export function isSpreadsheetError(text: string): boolean {
  return /^#([A-Z/0_]+[!?]|#+)$/.test(text.trim());
}
