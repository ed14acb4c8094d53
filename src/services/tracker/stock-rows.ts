import type { Profile } from '../../core/facts/facts';
import { type Decimal, decimal, type DecimalText } from '../../core/values/decimal';
import { providerCountry } from '../../formats/tracker/countries';
import { factorNote, launchNote, suspensionNote } from '../../formats/tracker/notes';
import {
  type AmendmentRow,
  type DividendRow,
  HOUSEKEEPING_CODES,
  type SecurityFields,
} from '../../formats/tracker/sections';
import type { ChangeRow } from '../../store/changes/changes';
import type { HeldDividend } from '../../store/tracker/read-days';

/** One change as TRACK02 rows, unrounded. */
export function amendmentRows(change: ChangeRow, profile: Profile, marker: string): AmendmentRow[] {
  const { code, priceAfter, cappingFactorAfter } = change;
  const closingPrice = closingPriceOf(change);
  const row: AmendmentRow = {
    ...securityFields(profile, marker),
    currency: change.currency,
    closingSubsector: code === 'SS' ? (change.former ?? undefined) : code === 'CA' ? undefined : profile.icb,
    newSubsector: code === 'CD' ? undefined : profile.icb,
    closingPrice,
    priceFactor:
      closingPrice && !decimal(closingPrice).isZero() ? decimal(priceAfter).div(closingPrice).toString() : undefined,
    adjustedPrice: priceAfter,
    previousShares: change.sharesBefore ?? undefined,
    newShares: change.sharesAfter ?? undefined,
    previousWeight: inPercent(change.investabilityWeightBefore),
    newWeight: inPercent(change.investabilityWeightAfter),
    code,
    notes: notesOf(change),
  };
  if (code !== 'CA' || cappingFactorAfter === null || decimal(cappingFactorAfter).eq(1)) return [row];
  // A spun-off or converted line inherits a factor, which only an SW row can show.
  const inherited: ChangeRow = {
    ...change,
    code: 'SW',
    priceBefore: priceAfter,
    sharesBefore: change.sharesAfter,
    investabilityWeightBefore: change.investabilityWeightAfter,
    cappingFactorBefore: '1',
  };
  return [row, ...amendmentRows(inherited, profile, marker)];
}

/** One dividend as a TRACK03 row, unrounded. `toUsd` turns the index's points into those of its USD level. */
export function dividendRow(dividend: HeldDividend, profile: Profile, marker: string, toUsd: Decimal): DividendRow {
  return {
    ...securityFields(profile, marker),
    subsector: profile.icb,
    shares: dividend.shares,
    weight: inPercent(dividend.investability),
    exDate: dividend.exDate,
    amount: dividend.amount,
    currency: dividend.currency,
    xd: toUsd.times(dividend.xd).toString(),
    code: dividend.code ?? undefined,
  };
}

function securityFields({ security, name, sedol, isin, country, exchange }: Profile, marker: string): SecurityFields {
  return { consCode: security, name, sedol, isin, country: country && providerCountry(country), exchange, marker };
}

/** A row's prices are all in its currency, which for a CU row is the new one. */
function closingPriceOf({ code, cause, priceBefore, priceAfter }: ChangeRow): DecimalText | undefined {
  if (code === 'CU') return priceAfter;
  if (code !== 'CA') return priceBefore ?? undefined;
  return ['launch', 'spin_off', 'conversion'].includes(cause) ? undefined : priceAfter;
}

function notesOf({ code, cause, text, former, ...change }: ChangeRow): string | undefined {
  if (code === 'SW') return factorNote(change.cappingFactorBefore ?? '1', change.cappingFactorAfter ?? '1');
  if (code === 'CX' && cause === 'suspension') return suspensionNote();
  if (code === 'CA' && cause === 'launch') return launchNote(text);
  return HOUSEKEEPING_CODES.includes(code) && code !== 'SS' ? (former ?? undefined) : text;
}

function inPercent(fraction: DecimalText | null): DecimalText | undefined {
  return fraction === null ? undefined : decimal(fraction).times(100).toString();
}
