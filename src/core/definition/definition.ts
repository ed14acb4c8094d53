import type { Currency } from '../values/currency';
import type { IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Rules } from './rules';

/** An index, with `extends` and its amendments worked out. It is plain JSON. */
export interface Definition {
  readonly code: string;
  readonly name: string;
  readonly description?: string;
  readonly currency: Currency;
  /** With no date, the index launches on the first day on which it selects anything. */
  readonly base: { readonly date?: IsoDate; readonly value: DecimalText };
  /** The calendar whose holidays it skips. */
  readonly calendar?: string;
  /** The index that it selects from. An index has a parent or a universe. */
  readonly parent?: string;
  /** Its levels are loaded, and not calculated. */
  readonly external?: boolean;
  /** A derived index has this, and one of the two rules after it. */
  readonly underlying?: { readonly index: string; readonly returnType: 'price' | 'total' | 'net' };
  readonly decrement?: Decrement;
  readonly leverage?: Leverage;
  /** An index with none is calculated at the end of the day only. */
  readonly live?: LiveRules;
  readonly trackerPrefix?: string;
  readonly rules: Rules;
  /** Each holds the whole rules as amended. Oldest first. */
  readonly amendments: readonly { readonly from: IsoDate; readonly rules: Rules }[];
  /** The YAML that it was read from. */
  readonly source: string;
}

/** So much a year, as a rate or in points. */
export interface Decrement {
  readonly rate?: DecimalText;
  readonly points?: DecimalText;
  readonly dayCount: number;
}

export interface Leverage {
  readonly factor: DecimalText;
  /** The series of interest rates at which it borrows or lends. */
  readonly interest?: string;
  readonly cost?: DecimalText;
  readonly dayCount: number;
}

export interface LiveRules {
  /** London time, as `08:00`. */
  readonly open: string;
  readonly close: string;
  /** The index is held when it moves by more than this fraction. */
  readonly holdAbove: DecimalText;
  /** The index is partial while less than this fraction of its value is firmly priced. */
  readonly partBelow?: DecimalText;
}

export function rulesOn(definition: Definition, date: IsoDate): Rules {
  return definition.amendments.findLast(({ from }) => from <= date)?.rules ?? definition.rules;
}

export function allRules(definition: Definition): Rules[] {
  return [definition.rules, ...definition.amendments.map(({ rules }) => rules)];
}

/** The universes that an index reads at any date. A child reads none of its own. */
export function universesOf(definition: Definition): string[] {
  return [...new Set(allRules(definition).flatMap(({ universe }) => universe ?? []))];
}

/** The securities that an index lists at any date. */
export function listedSecurities(definition: Definition): string[] {
  return [...new Set(allRules(definition).flatMap(({ constituents }) => constituents ?? []))];
}
