import { Decimal, type DecimalText } from '../../core/values/decimal';
import { MONEY_COLUMNS } from '../header/synonyms';
import type { DecimalMark } from '../records';
import type { Row } from '../source/sheet';
import { list, quote } from '../wording';
import type { Column, ReadCell } from './column';
import { Convention } from './convention';
import { isNoValue } from './missing';
import type { NumberRule } from './number-rules';
import {
  DECIMAL_MARKS,
  hasNoMark,
  isNumberWithSomeMark,
  parseNumber,
  plainNumber,
  type WrittenNumber,
} from './parse-number';

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/** A heading such as `Free float %`. Its figures may still be fractions, unless one of them is above 1. */
export interface PercentHeading {
  proven: boolean;
  doubtful?: { readonly line: number; readonly value: DecimalText };
}

export function markConvention(
  rule: NumberRule,
  stated: DecimalMark | undefined,
  fallback: (text: string) => DecimalMark | undefined,
): Convention<DecimalMark> {
  return new Convention({
    all: DECIMAL_MARKS,
    stated,
    fallback,
    isNeutral: hasNoMark,
    read: (text, mark) => parseNumber(text, mark, !rule.small)?.value,
    ambiguous: (text, readings) => ({
      cause: `${quote(text)} is ambiguous: it could be ${list(
        readings.map(([, value]) => value),
        'or',
      )}, and no other number in the file settles the decimal mark.`,
      remedy: 'Add --decimal-mark point or --decimal-mark comma.',
    }),
  });
}

export function numberColumn(
  column: Column,
  rule: NumberRule,
  convention: Convention<DecimalMark>,
  percents?: PercentHeading,
): ReadCell {
  const { index } = column;

  function readWritten(text: string, { line, numeric }: Row): DecimalText | null | undefined {
    if (isNoValue(text)) {
      if (text.trim() && rule.ifEmpty) {
        const cause = `${quote(text.trim())} is read as ${rule.ifEmpty}, here and in any later row that has it.`;
        const remedy = 'Fill in the figure, or leave the cell empty if that is meant.';
        column.report.doubt({ line, column: column.heading, cause, remedy }, `empty ${column.name}`);
      }
      return column.empty(text);
    }
    const mark = numeric?.[index] ? '.' : convention.wayFor(text, line, column.heading);
    const number = parseNumber(text, mark, !rule.small);
    if (!number) return refuse(column, rule, convention, text);
    if (number.percent && !rule.proportion) {
      return column.fail(`${quote(text.trim())} is a percentage, which \`${column.name}\` is not.`, rule.remedy);
    }
    remark(column, rule, number, text.trim(), line);
    if (!percents || number.percent) return number.value;
    const value = new Decimal(number.value);
    percents.proven ||= value.abs().gt(1);
    if (!value.isZero()) percents.doubtful ??= { line, value: number.value };
    return value.div(100).toString();
  }

  return (row) => {
    const text = row.fields[index] ?? '';
    const plain = percents ? undefined : plainNumber(text);
    const isSure = plain !== undefined && (convention.settled === '.' || hasNoMark(text));
    const value = isSure ? plain : readWritten(text, row);
    if (typeof value !== 'string' || rule.allows(value)) return value;
    return column.fail(`${quote(text.trim())} is ${rule.breach}.`, rule.remedy);
  };
}

function refuse(column: Column, rule: NumberRule, convention: Convention<DecimalMark>, text: string): undefined {
  const { settled, evidence } = convention;
  if (!isNumberWithSomeMark(text)) return column.unreadable(text, 'a number', rule.remedy);
  if (!settled || parseNumber(text, settled)) return column.fail(`${quote(text.trim())} is too large.`, rule.remedy);
  const source = evidence ? `${quote(evidence.text)} on line ${evidence.line}` : '--decimal-mark';
  return column.fail(
    `${quote(text.trim())} is not a number with a decimal ${MARK_NAMES[settled]}, the mark that ${source} sets.`,
    'Write every number of the column with the same decimal mark, and check any --decimal-mark.',
  );
}

function remark(
  column: Column,
  rule: NumberRule,
  { value, currency }: WrittenNumber,
  text: string,
  line: number,
): void {
  if (currency && !MONEY_COLUMNS.includes(column.name)) {
    column.note(line, 'sign', `Currency signs are dropped, and nothing is converted: ${quote(text)} is ${value}.`);
  }
  if (rule.count && /\.\d{1,5}E\+\d\d$/.test(text)) {
    const cause = `${quote(text)} is read as ${value}, but a spreadsheet may have rounded it on saving.`;
    column.warning(line, 'rounded', cause, 'Format the column as a plain number, and save the file again.');
  }
}
