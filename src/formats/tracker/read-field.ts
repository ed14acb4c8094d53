import type { IsoDate } from '../../core/values/date';
import { decimal } from '../../core/values/decimal';
import { knownCurrency } from '../cells/codes';
import { isNoText, isNoValue, isSpreadsheetError } from '../cells/missing';
import { parseDate } from '../cells/parse-date';
import { parseNumber } from '../cells/parse-number';
import { unguarded } from '../csv-writer';
import { MAX_TEXT_LENGTH } from '../limits';
import type { DecimalMark, RowFault } from '../records';
import { quote } from '../wording';
import type { Field } from './sections';

/** What holds for a whole file. */
export interface Conventions {
  /** The title line's. */
  readonly date: IsoDate;
  readonly mark: DecimalMark;
  readonly from1904?: boolean;
}

const SEDOL_LENGTH = 7;
const OLD_SUBSECTOR_LENGTH = 4;

/** A field's value, nothing if it is empty, or what is wrong with it. */
export function readField(field: Field, written: string, conventions: Conventions): string | undefined | RowFault {
  const { header: column, type } = field;
  const text = written.trim();
  const fault = (what: string, remedy: string): RowFault => ({ column, cause: `${quote(text)} ${what}.`, remedy });
  if (type === 'text' ? isNoText(text) : isNoValue(text)) {
    return field.required ? { column, cause: 'The field is empty.', remedy: 'Fill it in.' } : undefined;
  }
  if (isSpreadsheetError(text)) return fault("is a spreadsheet's error", 'Use the file as it was delivered.');
  switch (type) {
    case 'text':
    case 'sedol': {
      if (/[\p{Cc}\p{Cs}]/u.test(text.replace(/\s/g, ''))) return fault('holds a control character', 'Remove it.');
      if (text.length > MAX_TEXT_LENGTH && !column.endsWith('Notes'))
        return fault(`is longer than ${MAX_TEXT_LENGTH} characters`, 'Check for a missing quote.');
      // A spreadsheet drops leading zeros.
      if (type === 'sedol') return /^\d+$/.test(text) ? text.padStart(SEDOL_LENGTH, '0') : text.toUpperCase();
      return unguarded(text.replace(/\s*\n\s*/g, ' '));
    }
    case 'subsector':
      if (/^\d{1,8}$/.test(text)) return text.padStart(OLD_SUBSECTOR_LENGTH, '0');
      return fault('is not an ICB code', 'Write its 4 or 8 digits.');
    case 'currency':
      return knownCurrency(text) ?? fault('is not a currency code', 'Write its ISO code, as in EUR.');
    case 'date': {
      // The specification's own example has month-first rows under a day-first title.
      if (parseDate(text, 'month-first', conventions) === conventions.date) return conventions.date;
      return parseDate(text, 'day-first', conventions) ?? fault('is not a date', 'Write it day first: 21/06/2024.');
    }
    case 'number':
    case 'percent': {
      const number = parseNumber(text, conventions.mark);
      if (!number || (number.percent && type === 'number')) return fault('is not a number', 'Write it as 1234.5.');
      if (number.value.startsWith('-')) return fault('is negative', 'Write zero or a positive number.');
      const value = decimal(number.value).times(number.percent ? 100 : 1);
      if (type === 'percent' && value.gt(100)) return fault('is over 100', 'Write a percentage, as in 35.5.');
      if (field.places === 0 && /\de\+?\d/i.test(text))
        return fault('may have lost digits in a spreadsheet', 'Use the file as it was delivered.');
      return value.toString();
    }
    default:
      if (type.includes(text.toUpperCase())) return text.toUpperCase();
      return fault('is not a known code', `The codes are ${type.slice(0, -1).join(', ')} and ${type.at(-1)}.`);
  }
}
