import { closest, distance } from 'fastest-levenshtein';
import type { ColumnType } from '../../core/facts/kinds';
import { MAX_TEXT_LENGTH } from '../limits';
import type { Cell } from '../records';
import { count, list, quote } from '../wording';
import { knownCurrency } from './codes';
import { type Column, type ReadCell, remembering } from './column';
import { countryOf } from './country-names';
import { isNoText, isNoValue, isSpreadsheetError } from './missing';

type ReadText = (text: string, line: number) => Cell | undefined;

/** The lengths of the codes that can be all digits, and so lose their leading zeros in a spreadsheet. */
const CODE_LENGTHS: Readonly<Record<string, number>> = { sedol: 7, cusip: 9, icb: 4 };
/** Free text, in which a line break is only a space. */
const PROSE = ['name', 'holder', 'reason'];

/** Reads an id, a name, a code, or a word from a closed list. */
export function textColumn(column: Column, type: ColumnType): ReadCell {
  const read = readerFor(column, type);
  return remembering(column.index, (written, line) => {
    const text = tidyText(PROSE.includes(column.name) ? written.replace(/[\t\n\r]+/g, ' ') : written);
    if (text.length > MAX_TEXT_LENGTH) {
      return column.fail(`The text is longer than the limit of ${count(MAX_TEXT_LENGTH, 'character')}.`, 'Shorten it.');
    }
    if (/\p{Cc}/u.test(text)) {
      return column.fail(`${quote(text)} holds a line break or control character.`, 'Remove it, or close the quote.');
    }
    return isSpreadsheetError(text) ? column.unreadable(text, '', '') : read(text, line);
  });
}

/** Without padding, invisible characters, or the `="0537"` that keeps a spreadsheet from taking a code for a number. */
export function tidyText(written: string): string {
  const text = written
    .replace(/[\uFEFF\u200B\u200E\u200F]/g, '')
    // NULs are padding only at either end. One inside stands where a character was lost.
    .replace(/^[\0\s]+|(?<![\0\s])[\0\s]+$/g, '')
    .replaceAll('\u00A0', ' ');
  return (/^="(.*)"$/.exec(text)?.[1] ?? /^'(\d+)$/.exec(text)?.[1] ?? text).normalize('NFC');
}

function readerFor(column: Column, type: ColumnType): ReadText {
  // Codes are plain letters and digits, even if typed in full width.
  const unless = (isEmpty: (text: string) => boolean, read: ReadText): ReadText => {
    return (text, line) => (isEmpty(text) ? column.empty(text) : read(text.normalize('NFKC'), line));
  };
  if (typeof type !== 'string') return unless(isNoValue, (text) => choice(column, type, text));
  if (type === 'currency') {
    const remedy = 'Write an ISO 4217 code such as USD, or GBX, ZAc or ILA for a minor unit.';
    return unless(isNoValue, (text) => knownCurrency(text) ?? column.unreadable(text, 'a currency', remedy));
  }
  if (column.name === 'country') {
    const remedy = 'Write an ISO 3166 code, such as US or GBR, or an English name that only one country has.';
    return unless(isNoText, (text) => countryOf(text) ?? column.unreadable(text, 'a country', remedy));
  }
  if (column.name === 'isin') return unless(isNoValue, (text) => text.toUpperCase());
  if (column.name in CODE_LENGTHS) return unless(isNoValue, (text, line) => code(column, text, line));
  return (text) => (isNoText(text) ? column.empty(text) : unlessExponent(column, text));
}

function unlessExponent(column: Column, text: string): string | undefined {
  if (!/^\d([.,]\d+)?E\+\d+$/i.test(text)) return text;
  const cause = `${quote(text)} is a code that a spreadsheet has turned into a number.`;
  return column.fail(cause, 'Format the column as text, and enter the code again.');
}

function code(column: Column, written: string, line: number): string | undefined {
  if (!unlessExponent(column, written)) return undefined;
  const text = written.toUpperCase().replace(/^(\d+)\.0+$/, '$1');
  const isIcb = column.name === 'icb';
  // The old ICB codes with leading zeros are 0001 and those from 0500 up; 10 or 50 is a new industry, not a short code.
  const stripped = isIcb ? /^(1|5\d\d)$/.test(text) : /^\d+$/.test(text);
  const padded = stripped ? text.padStart(CODE_LENGTHS[column.name]!, '0') : text;
  if (isIcb && !/^(\d{4}|\d{8})$/.test(padded)) {
    return column.unreadable(written, 'an ICB code', 'Write the 8-digit code or the old 4-digit one.');
  }
  if (padded !== text) column.note(line, 'zeros', `Lost leading zeros are put back: ${text} is read as ${padded}.`);
  return padded;
}

function choice(column: Column, words: readonly string[], text: string): string | undefined {
  const squeeze = (word: string): string => word.toLowerCase().replace(/(?<=[a-z])[-_ ]+|(?<=\d)\.0+$/g, '');
  const found = words.find((word) => squeeze(word) === squeeze(text));
  if (found) return found;
  const nearest = closest(text.toLowerCase(), words);
  const hint = nearest.length > 3 && distance(text.toLowerCase(), nearest) <= 2 ? `Did you mean ${nearest}? ` : '';
  return column.unreadable(text, `a known ${column.name.replace('_', ' ')}`, `${hint}Write ${list(words, 'or')}.`);
}
