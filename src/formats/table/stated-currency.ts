import { knownCurrency } from '../cells/codes';
import { type ReadCell, remembering } from '../cells/column';
import { currencyOfMark, isCurrencyMark } from '../cells/currency-signs';
import { isNoValue } from '../cells/missing';
import { currencyIn } from '../cells/parse-number';
import { tidyText } from '../cells/text-column';
import type { Heading } from '../header/headings';
import type { Row } from '../source/sheet';
import { quote } from '../wording';
import type { TableColumns } from './table-columns';

/** The currency code or sign that a row states, if it states one. */
export type ReadCurrency = (row: Row) => string | undefined;

/**
 * What a row's amounts are in, by its currency column, their headings and the signs in their cells. Where these differ,
 * the row is at fault.
 */
export function statedCurrency(
  { faults }: TableColumns,
  amounts: readonly Heading[],
  readColumn?: (row: Row) => string | null | undefined,
): ReadCurrency {
  return (row) => {
    let stated = readColumn?.(row) ?? undefined;
    for (const { index, text, currency } of amounts) {
      const cell = row.fields[index] ?? '';
      const sign = currencyIn(cell);
      if (!sign && (!currency || isNoValue(cell))) continue;
      for (const mark of [currency, sign]) {
        if (!mark || mark === stated) continue;
        const both = stated ? agreed(stated, mark) : mark;
        if (!both) {
          const cause = `The row gives this figure in both ${stated} and ${mark}.`;
          faults.push({ column: text, cause, remedy: 'Correct or remove the one that is wrong.' });
        }
        stated = both ?? stated;
      }
    }
    return stated;
  };
}

function agreed(a: string, b: string): string | undefined {
  const code = currencyOfMark(a) ?? currencyOfMark(b);
  return code && [a, b].every((mark) => currencyOfMark(mark, code) === code) ? code : undefined;
}

/** Reads a column of codes or signs that is not stored, as a price file's is. */
export function currencyColumn({ table, types }: TableColumns, { index, text: column }: Heading): ReadCell {
  types.set(index, 'currency');
  return remembering(index, (written, line) => {
    const text = tidyText(written).normalize('NFKC');
    if (isNoValue(text)) return null;
    if (isCurrencyMark(text)) return knownCurrency(text) ?? text;
    const cause = `${quote(text)} is no currency, so such closes are taken to be in the security's own, unchecked.`;
    table.report.warning(
      { line, column, cause, remedy: 'Write a code such as USD, or leave the cell empty.' },
      'currency',
    );
    return null;
  });
}
