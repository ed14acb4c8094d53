export type Cell = string | number | null | undefined;

/** A spreadsheet runs text that starts with one of these as a formula, unless an apostrophe leads. */
const FORMULA = /^[=+\-@\t\r]/;
const NUMBER = /^-?\d+(\.\d+)?$/;

function field(cell: Cell): string {
  const text = String(cell ?? '');
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function downloadCsv(name: string, rows: readonly (readonly Cell[])[]): void {
  const text = rows.map((row) => `${row.map(field).join(',')}\r\n`).join('');
  save(`${name}.csv`, new Blob([text], { type: 'text/csv' }));
}

export function save(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
