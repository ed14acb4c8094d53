import type { Column, ReadCell } from './column';
import { isNumberWithSomeMark } from './parse-number';
import { textColumn } from './text-column';

/** A rating such as `R-1` is no sum in rand, and a code such as `0537` keeps its zero. */
const CODE = /^(\p{L}|0\d+$)/u;

/** Reads each cell as a number if it is one, and else as text. */
export function valueColumn(column: Column, readNumber: ReadCell): ReadCell {
  const readText = textColumn(column, 'text');
  return (row) => {
    const text = (row.fields[column.index] ?? '').trim();
    return isNumberWithSomeMark(text) && !CODE.test(text) ? readNumber(row) : readText(row);
  };
}
