/** Each table's columns after index_code and date. Where a day can have several rows, the first tells them apart. */
export const RESULT_TABLES = {
  levels: {
    keyed: true,
    columns: 'currency, price, total_return, net_total_return, xd_adjustment, market_cap, divisor',
  },
  closes: {
    keyed: false,
    columns:
      'price, total_return, net_total_return, xd, local_price, local_total_return, local_net_total_return, ' +
      'market_value, divisor, constituents, carried, priced_share',
  },
  openings: {
    keyed: false,
    columns:
      'previous_date, constituents_before, constituents_after, value_before, value_after, divisor_before, divisor_after, prices',
  },
  holdings: { keyed: true, columns: 'security, currency, shares, investability, factor' },
  changes: {
    keyed: true,
    columns:
      'sequence, security, code, cause, rule, text, currency, price_before, price_after, shares_before, ' +
      'investability_before, factor_before, shares_after, investability_after, factor_after, value_change, former',
  },
  index_dividends: {
    keyed: true,
    columns: 'sequence, security, ex_date, code, amount, currency, shares, investability, xd, net_xd',
  },
  reviews: {
    keyed: false,
    columns: 'kind, cut_off, implemented, turnover, capping_satisfied, additions, deletions, reserve_list, capping',
  },
  announcements: { keyed: true, columns: 'kind, effective, verdicts' },
  reserve_lists: { keyed: false, columns: 'entries' },
  notes: { keyed: true, columns: 'sequence, security, rule, text' },
} as const;

export type ResultTable = keyof typeof RESULT_TABLES;

export const RESULT_TABLE_NAMES = Object.keys(RESULT_TABLES) as ResultTable[];
