import { majorUnit, unitsPerMajor } from '../../../core/values/currency';
import { decimal, type DecimalText } from '../../../core/values/decimal';
import { isoCountry } from '../../../formats/tracker/countries';
import { factorsOf } from '../../../formats/tracker/notes';
import {
  type AmendmentRow,
  AMENDMENTS,
  type DividendRow,
  DIVIDENDS,
  type Field,
  INDEX_LEVELS,
  type IndexRow,
  type RateRow,
  RATES,
  type RowOf,
  type Section,
  type SecurityFields,
} from '../../../formats/tracker/sections';
import { fieldText } from '../../../formats/tracker/write-tracker';
import { agrees, halfUnit, type Measure, type Tolerances } from './tolerances';

export interface Difference {
  readonly field: string;
  readonly theirs: string;
  readonly ours: string;
}

/** How each field is compared. Names, exchange codes and notes are left out: every house has its own. */
type Checks<Key extends string> = Partial<Record<Key, Measure | 'exact'>>;

const DIVISOR_PLACES = 6;
const RATIO_PLACES = 12;
const CODES = { sedol: 'exact', isin: 'exact', country: 'exact', currency: 'exact', code: 'exact' } as const;

export function compareIndexRows(theirs: IndexRow, ours: IndexRow, tolerances: Tolerances): Difference[] {
  const checks = {
    oldCount: 'exact',
    newCount: 'exact',
    previousCap: 'marketCap',
    newCap: 'marketCap',
    xd: 'xd',
  } as const;
  const differences = compare(INDEX_LEVELS, checks, theirs, ours, tolerances);
  const [theirRatio, ourRatio] = [divisorsOf(theirs), divisorsOf(ours)];
  // Another user's copy of these files knows our divisors only as they were rounded.
  const asWritten = ourRatio.map((divisor) => decimal(divisor).toFixed(DIVISOR_PLACES)) as Divisors;
  if (sameRatio(theirRatio, ourRatio, tolerances.divisor)) return differences;
  if (!decimal(asWritten[0]).isZero() && sameRatio(theirRatio, asWritten, tolerances.divisor)) return differences;
  return [
    ...differences,
    { field: 'New Divisor / Previous Divisor', theirs: ratioText(theirRatio), ours: ratioText(ourRatio) },
  ];
}

export function compareAmendments(theirs: AmendmentRow, ours: AmendmentRow, tolerances: Tolerances): Difference[] {
  const checks: Checks<keyof typeof AMENDMENTS.fields> = {
    ...CODES,
    closingSubsector: 'exact',
    newSubsector: 'exact',
    closingPrice: 'price',
    priceFactor: 'price',
    adjustedPrice: 'price',
    previousShares: 'shares',
    newShares: 'shares',
    previousWeight: 'weight',
    newWeight: 'weight',
  };
  const restated = inTheirTerms(theirs, ours, ['closingPrice', 'adjustedPrice']);
  const differences = compare(AMENDMENTS, checks, theirs, restated, tolerances);
  const [theirFactors, ourFactors] = [factorsOf(theirs), factorsOf(ours)];
  for (const [when, field] of [
    ['before', 'Previous capping factor'],
    ['after', 'New capping factor'],
  ] as const) {
    const [their, our] = [theirFactors[when], ourFactors[when]];
    if (their && our && !agrees(their, our, RATIO_PLACES, tolerances.weight))
      differences.push({ field, theirs: their, ours: our });
  }
  return differences;
}

export function compareDividends(theirs: DividendRow, ours: DividendRow, tolerances: Tolerances): Difference[] {
  const checks: Checks<keyof typeof DIVIDENDS.fields> = {
    ...CODES,
    subsector: 'exact',
    shares: 'shares',
    weight: 'weight',
    exDate: 'exact',
    amount: 'dividend',
    xd: 'xd',
  };
  return compare(DIVIDENDS, checks, theirs, inTheirTerms(theirs, ours, ['amount']), tolerances);
}

export function compareRates(theirs: RateRow, ours: RateRow, tolerances: Tolerances): Difference[] {
  return compare(RATES, { perUsd: 'rate' }, theirs, ours, tolerances);
}

function compare<Key extends string>(
  { fields }: Section<Key>,
  checks: Checks<NoInfer<Key>>,
  theirs: RowOf<NoInfer<Key>>,
  ours: RowOf<NoInfer<Key>>,
  tolerances: Tolerances,
): Difference[] {
  return (Object.keys(fields) as Key[]).flatMap((key) => {
    const [field, check, their, our] = [fields[key], checks[key], theirs[key], ours[key]];
    // A provider fills in only the fields that an amendment bears on.
    if (check === undefined || their === undefined) return [];
    if (matches(field, their, our, check === 'exact' ? '0' : tolerances[check as Measure])) return [];
    return [{ field: field.header, theirs: fieldText(field, their), ours: fieldText(field, our) }];
  });
}

function matches({ type, places }: Field, theirs: string, ours: string | undefined, tolerance: DecimalText): boolean {
  if (places !== undefined) return agrees(theirs, ours ?? '0', places, tolerance);
  // The old ICB codes and the new cannot be compared.
  if (ours === undefined || (type === 'subsector' && theirs.length !== ours.length)) return true;
  return theirs.toUpperCase() === ours.toUpperCase();
}

/** Our row in pence if theirs is, and with no country if theirs has a code that we do not know. */
function inTheirTerms<Row extends SecurityFields>(theirs: Row, ours: Row, amounts: readonly (keyof Row)[]): Row {
  const theirCountry = isoCountry(theirs.country ?? '');
  const same = theirCountry === undefined || theirCountry === isoCountry(ours.country ?? '');
  const row = { ...ours, country: same ? undefined : ours.country };
  const [to, from] = [theirs.currency, ours.currency];
  if (!to || !from || majorUnit(to) !== majorUnit(from)) return row;
  const scaled = amounts.map((key) => {
    const amount = ours[key] as DecimalText | undefined;
    return [key, amount && decimal(amount).times(unitsPerMajor(to)).div(unitsPerMajor(from)).toString()];
  });
  return { ...row, ...Object.fromEntries(scaled), currency: to } as Row;
}

type Divisors = [previous: DecimalText, next: DecimalText];

function divisorsOf({ previousDivisor = '0', newDivisor = '0' }: IndexRow): Divisors {
  return [previousDivisor, newDivisor];
}

/** Whether their new divisor is their previous one times our ratio, allowing for the rounding of both. */
function sameRatio([previous, next]: Divisors, [ourPrevious, ourNext]: Divisors, tolerance: DecimalText): boolean {
  if (decimal(ourPrevious).isZero()) return decimal(previous).isZero();
  const ratio = decimal(ourNext).div(ourPrevious);
  const expected = ratio.times(previous);
  const rounding = ratio.plus(1).times(halfUnit(DIVISOR_PLACES));
  return expected.minus(next).abs().lte(expected.times(tolerance).plus(rounding));
}

function ratioText([previous, next]: Divisors): string {
  return decimal(previous).isZero() ? 'no previous divisor' : decimal(next).div(previous).toFixed(RATIO_PLACES);
}
