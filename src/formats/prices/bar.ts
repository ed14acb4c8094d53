import type { IsoDate } from '../../core/values/date';
import { Decimal, type DecimalText } from '../../core/values/decimal';
import type { DateOrder } from '../cells/parse-date';
import type { FileReport } from '../file-report';

/** New shares in place of old ones. */
export type Terms = readonly [shares: DecimalText, old: DecimalText];

/** One security's day in a price file. */
export interface Bar {
  readonly date: IsoDate;
  readonly security: string;
  readonly line: number;
  close: DecimalText | null;
  volume: DecimalText | null;
  /** The code or sign that the file states. */
  readonly currency: string | undefined;
  dividend?: DecimalText;
  /** Where the dividend states its own. */
  dividendCurrency?: string;
  split?: Terms;
  /** The adjusted close, where the volume and dividend were adjusted with it. */
  adjusted?: DecimalText;
}

/** What a source's figures mean. */
export interface Conventions {
  /** The order that it is known to write, for a file whose own dates leave that open. */
  readonly usualOrder?: DateOrder;
  /** The share that a dividend is for on the day of a split, if that is known. */
  readonly basis?: 'new' | 'old';
  /** Why its closes may not be as traded, and what to do, where the file cannot give those that were. */
  readonly adjusted?: string;
  /** Makes the bars as traded, where that takes more than one row. It gets each security's in order of date. */
  readonly restate?: (histories: readonly (readonly Bar[])[], report: FileReport) => void;
}

/** Vendors write a 1-for-3 consolidation as 0.3333, or with more threes. */
const LARGEST_OLD = 1000;
const RATIO_TOLERANCE = '0.000001';
const ROUNDED_PLACES = 4;

/** 3 and 2 for 1.5. Nothing for 0 or 1, which mean that there is no split. */
export function termsOf(ratio: DecimalText): Terms | undefined {
  if (ratio === '0' || ratio === '1') return undefined;
  const value = new Decimal(ratio);
  const [shares, old] = value.toFraction(LARGEST_OLD) as [Decimal, Decimal];
  if (!shares.isZero() && shares.div(old).minus(ratio).abs().lte(RATIO_TOLERANCE)) return [`${shares}`, `${old}`];
  const forOne = new Decimal(1).div(ratio).round();
  const isRounded = value.lt(1) && new Decimal(1).div(forOne).toDecimalPlaces(ROUNDED_PLACES).eq(ratio);
  return isRounded ? ['1', `${forOne}`] : [ratio, '1'];
}

export function actionOf([shares, old]: Terms): 'split' | 'consolidation' {
  return new Decimal(shares).lt(old) ? 'consolidation' : 'split';
}

/** Adjusted figures are rounded, often to single precision, and undoing the adjustment multiplies that error. */
const ROUNDED_FROM_PLACES = 5;
const RELATIVE_ERROR = '0.00000012';
const LAST_PLACE_ERROR = '0.0000005';
const TRADED_PLACES = [0, 1, 2, 3, 4];
const DIGITS = 15;

/** An adjusted price or dividend × shares ÷ old: 100 for 33.333332 and 3 for 1. */
export function unadjusted(written: DecimalText, [shares, old]: Terms): DecimalText {
  const figure = new Decimal(written);
  const product = figure.times(shares).div(old).toSignificantDigits(DIGITS);
  if (figure.decimalPlaces() < ROUNDED_FROM_PLACES) return product.toString();
  const error = Decimal.max(figure.times(RELATIVE_ERROR), LAST_PLACE_ERROR).times(shares).div(old);
  const nearest = TRADED_PLACES.map((places) => product.toDecimalPlaces(places));
  return (nearest.find((some) => !some.isZero() && some.minus(product).abs().lte(error)) ?? product).toString();
}

/** An adjusted volume × old ÷ shares, in whole shares. */
export function unadjustedVolume(volume: DecimalText, [shares, old]: Terms): DecimalText {
  return new Decimal(volume).times(old).div(shares).round().toString();
}
