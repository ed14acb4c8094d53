import type { ColumnType } from '../../core/facts/kinds';
import { knownCurrency } from '../cells/codes';
import { isNoValue } from '../cells/missing';
import { isDateInSomeOrder, isSerial } from '../cells/parse-date';
import { isNumberWithSomeMark } from '../cells/parse-number';
import { isReservedName, keyOf } from '../header/headings';
import { isFilled, type Row } from '../source/sheet';

type Types = ReadonlyMap<number, ColumnType>;

const TOTAL = /^((grand |sub ?)?totals?|sum|average|mean|count|summe|gesamt)( rows| records)?:?$/i;
const RULED = /^(```|[-=_*~]{3,}|X{10,}|EOF)$/;
const REMARK =
  /^(©|\(c\)|[*#†]+ ?\p{L}{2}|\/\/|(data )?sources? ?:|notes? ?:|totals?( \w+)? ?:|highest:|copyright\b|disclaimer\b|(report |file )?(generated|exported|downloaded|printed|created)\b|end of\b|page \d|\(?\d+ (rows?|records?)\b)|\b(as of|rights reserved)\b/iu;
/** So many words cannot be an id or a name on a row that has lost its other fields. */
const SENTENCE_WORDS = 7;
/** A row of data does not lose the values of more fields than this, and keep its separators. */
const WIDE_ROW = 3;

/** Whether a row starts as `Date,2024-06-21` or `Exported:,2024-06-21` does: with a label, and not a value. */
export function isLabelled({ fields }: Row): boolean {
  const first = fields[0]!.trim();
  return first.endsWith(':') || REMARK.test(first) || (/[a-z]/.test(first) && isReservedName(keyOf(first)));
}

/** Whether a row has a date, or a currency, where the table has its dates or currencies. */
export function looksLikeData({ fields }: Row, types: Types): boolean {
  return fields.some((field, index) => {
    const type = types.get(index);
    return type === 'date' ? isDateInSomeOrder(field) : type === 'currency' && knownCurrency(field.trim());
  });
}

/**
 * Whether a row that cannot be read as data shows itself to be a total or a remark. Being unreadable is not enough:
 * a damaged last row must be reported. `neighbours` are other rows of the table.
 */
export function isFooter(row: Row, types: Types, afterGap: boolean, neighbours: (readonly Row[])[]): boolean {
  const index = row.fields.findIndex(isFilled);
  if (index < 0 || (row.fault && row.lastLine)) return false;
  const first = row.fields[index]!.trim();
  const rest = row.fields.slice(index + 1).filter(isFilled);
  const isText = (at: number): boolean => !['date', 'decimal', 'proportion'].includes(String(types.get(at)));

  if (TOTAL.test(first)) {
    // Total is also an oil company.
    const isId = neighbours.some((rows) =>
      rows.some(({ line, fields }) => line !== row.line && fields[index]?.trim() === first),
    );
    const hasKey = row.fields.some((field, at) => {
      const isKey = types.get(at) === 'date' || (types.has(at) && isText(at));
      return at > index && isKey && isFilled(field) && (isSerial(field) || !isNumberWithSomeMark(field));
    });
    const isAlone = rest.length === 0 && row.fields.length > WIDE_ROW && /\p{Ll}/u.test(first);
    const isSum = rest.some(isNumberWithSomeMark) || !isText(index) || isAlone;
    return isSum && !isId && !hasKey && !looksLikeData(row, types);
  }
  // A comma in a sentence splits it into fields.
  const continues = rest.every((field) => field.startsWith(' '));
  if (continues && /: |©/.test(first) && REMARK.test(first)) return true;
  if (looksLikeData(row, types)) return false;
  if (RULED.test(first)) return rest.every((field) => RULED.test(field.trim()));
  const hasFigures = row.fields.some((field, at) => at > index && !isText(at) && isNumberWithSomeMark(field));
  if (hasFigures || isNoValue(first)) return false;
  if (REMARK.test(first)) return continues || (rest.length === 1 && (!isText(index) || first.endsWith(':')));

  // What is left must be prose: not a row in another delimiter, and not one whose values are all wrong.
  const isProse = /^\p{L}/u.test(first) && !/\t|\||;\S|\d[-/.]\d+[-/.]\d/.test(first);
  const words = [first, ...rest].join(' ').match(/\p{L}{2,}/gu)?.length ?? 0;
  const enough = !isText(index) && rest.length === 0 ? 2 : afterGap ? 4 : SENTENCE_WORDS;
  return isProse && continues && rest.every((field) => /\p{Ll}/u.test(field)) && words >= enough;
}
