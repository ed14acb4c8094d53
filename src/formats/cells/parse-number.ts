import { Decimal, type DecimalText } from '../../core/values/decimal';
import { MAX_EXPONENT, MAX_NUMBER_LENGTH } from '../limits';
import type { DecimalMark } from '../records';
import { knownCurrency } from './codes';

export const DECIMAL_MARKS: readonly DecimalMark[] = ['.', ','];

export interface WrittenNumber {
  readonly value: DecimalText;
  readonly percent: boolean;
  /** The currency sign or code that came with it. */
  readonly currency?: string;
}

const ZERO = 48;
const NINE = 57;
const POINT = 46;
const COMMA = 44;

export function hasNoMark(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT || code === COMMA) return false;
  }
  return true;
}

/** The stored form of an unsigned number such as `36.40`, or nothing if it needs `parseNumber`. This is the hot path. */
export function plainNumber(text: string): DecimalText | undefined {
  let end = text.length;
  let point = -1;
  for (let at = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) continue;
    if (code !== POINT || point >= 0) return undefined;
    point = at;
  }
  if (end === 0 || end > MAX_NUMBER_LENGTH || point === 0) return undefined;
  if (text.charCodeAt(0) === ZERO && end > 1 && point !== 1) return undefined;
  if (point < 0) return text;
  while (text.charCodeAt(end - 1) === ZERO) end--;
  if (end === point + 1) end--;
  return end === text.length ? text : text.slice(0, end);
}

const POWERS = new Map(Object.entries({ k: 3, m: 6, mm: 6, mn: 6, b: 9, bn: 9, t: 12, tn: 12 }));
const CURRENCY_SIGN = /^(?:[A-Z]{0,2}\p{Sc}|kr\.?|zł|Kč|Ft|Fr\.?|Rs\.?|R|円|p)$/u;
const PARTS =
  /^(?<sign>[-+]?) ?(?<before>[\p{L}\p{Sc}]+(?:(?<=\p{L})\.)?)?? ?(?<innerSign>-?)(?<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:[eE](?<exponent>[-+]?\d+))? ?(?<scale>%|[kK]|[mM][mMnN]?|[bBT][nN]?)?? ?(?<after>\p{Sc}|[A-Z]{3}|GBp|GBx|ZAc|kr\.?|zł|Kč|Ft|円|p)?(?<lastSign>-?)$/u;

/** Thousands in threes, or in the Indian manner, with one separator throughout. */
const GROUPED = /^[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** The number that the text stands for if `mark` is the decimal mark. */
export function parseNumber(written: string, mark: DecimalMark, mayGroup = true): WrittenNumber | undefined {
  if (written.length > MAX_NUMBER_LENGTH) return undefined;
  // Only full-width forms and spaces are folded: folding everything would turn 10² into 102.
  const text = written
    .replace(/[\uFF01-\uFFE6\u00A0\u2009\u202F]/g, (character) => character.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .trim();
  const bracketed = text.startsWith('(') && text.endsWith(')');
  const parts = PARTS.exec(bracketed ? text.slice(1, -1).trim() : text)?.groups;
  if (!parts) return undefined;
  const { sign, before, innerSign, digits = '', exponent = '0', scale = '', after, lastSign } = parts;

  const signs = `${bracketed ? '-' : ''}${sign}${innerSign}${lastSign}`;
  const currency = before ?? after;
  const percent = scale === '%';
  if (signs.length > 1 || (before && after) || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  if (currency && (percent || !(CURRENCY_SIGN.test(currency) || knownCurrency(currency)))) return undefined;

  const [whole = '', fraction = '', ...more] = digits.split(mark);
  if (more.length || /\D/.test(fraction)) return undefined;
  if (/\D/.test(whole) && !(mayGroup && GROUPED.test(whole))) return undefined;

  const power = Number(exponent) + (percent ? -2 : (POWERS.get(scale.toLowerCase()) ?? 0));
  const size = new Decimal(`${whole.replace(/\D/g, '') || 0}.${fraction || 0}e${power}`).toString();
  return { value: signs === '-' && size !== '0' ? `-${size}` : size, percent, currency };
}

/** The currency sign or code beside a number. Most cells start and end in a digit, and cost no more than seeing that. */
export function currencyIn(text: string): string | undefined {
  if (text === '') return undefined;
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  if (first >= ZERO && first <= NINE && last >= ZERO && last <= NINE) return undefined;
  return (parseNumber(text, '.') ?? parseNumber(text, ','))?.currency;
}

export function isNumberWithSomeMark(text: string): boolean {
  return DECIMAL_MARKS.some((mark) => parseNumber(text, mark));
}
