import type { CsvCell } from '../../formats/csv-writer';
import type { ServedChange } from '../changes/changes';
import type { IndexComposition } from '../compositions/composition';
import type { WeighedLine } from '../compositions/weighed-line';
import type { ServedDividend } from '../dividends/dividends';
import type { LevelRow } from '../levels/levels';
import type { DescribedSecurity } from '../securities/directory';

/** Each column's header, and its cell for a row. Users' scripts depend on the names and the order: add at the end. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => CsvCell>>;

function securityColumns<Row>(securityOf: (row: Row) => DescribedSecurity): Columns<Row> {
  return {
    security: (row) => securityOf(row).securityId,
    name: (row) => securityOf(row).name,
    isin: (row) => securityOf(row).isin,
    sedol: (row) => securityOf(row).sedol,
  };
}

export const LEVEL_COLUMNS: Columns<LevelRow> = {
  date: (level) => level.date,
  currency: (level) => level.currency,
  price: (level) => level.price,
  total_return: (level) => level.totalReturn,
  net_total_return: (level) => level.netTotalReturn,
  xd_adjustment: (level) => level.xdAdjustment,
  market_cap: (level) => level.marketCap,
  divisor: (level) => level.divisor,
  priced_share: (level) => level.pricedShare,
};

export const CONSTITUENT_COLUMNS: Columns<{ composition: IndexComposition; line: WeighedLine }> = {
  date: ({ composition }) => composition.date,
  effective_date: ({ composition }) => composition.effectiveDate,
  ...securityColumns(({ line }: { line: WeighedLine }) => line.security),
  ticker: ({ line }) => line.security.ticker,
  company: ({ line }) => line.security.companyId,
  country: ({ line }) => line.security.country,
  icb: ({ line }) => line.security.icb,
  currency: ({ line }) => line.currency,
  price: ({ line }) => line.price,
  shares: ({ line }) => line.shares,
  investability_weight: ({ line }) => line.investabilityWeight,
  capping_factor: ({ line }) => line.cappingFactor,
  market_cap: ({ line }) => line.marketCap,
  weight: ({ line }) => line.weight,
};

export const DIVIDEND_COLUMNS: Columns<ServedDividend> = {
  ex_date: (dividend) => dividend.exDate,
  effective_date: (dividend) => dividend.effectiveDate,
  ...securityColumns((dividend: ServedDividend) => dividend.security),
  code: (dividend) => dividend.code,
  amount: (dividend) => dividend.amount,
  currency: (dividend) => dividend.currency,
  xd_adjustment: (dividend) => dividend.xdAdjustment,
  net_xd_adjustment: (dividend) => dividend.netXdAdjustment,
};

export const CHANGE_COLUMNS: Columns<ServedChange> = {
  effective_date: (change) => change.effectiveDate,
  ...securityColumns((change: ServedChange) => change.security),
  code: (change) => change.code,
  cause: (change) => change.cause,
  currency: (change) => change.currency,
  price_before: (change) => change.priceBefore,
  price_after: (change) => change.priceAfter,
  shares_before: (change) => change.sharesBefore,
  shares_after: (change) => change.sharesAfter,
  investability_weight_before: (change) => change.investabilityWeightBefore,
  investability_weight_after: (change) => change.investabilityWeightAfter,
  capping_factor_before: (change) => change.cappingFactorBefore,
  capping_factor_after: (change) => change.cappingFactorAfter,
  market_cap_change: (change) => change.marketCapChange,
  rule: (change) => change.reason.rule,
  reason: (change) => change.reason.text,
};
