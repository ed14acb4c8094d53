import { basename } from 'node:path';

const EXTENSIONS = /(\.(csv|tsv|txt|xlsx|gz))+$/i;
const FILLER =
  '(?:prices?|daily|adjusted|history|historical|data|eod|dividends|splits|shares|yahoo|yfinance|tiingo|stooq|norgate|quandl|wiki|nasdaq|alpha[-_ ]?vantage|\\d{4}-\\d\\d-\\d\\d|\\d{8}|\\(\\d+\\))';
const AROUND = new RegExp(`^(?:${FILLER}[-_ ]+)+|(?:[-_ ]+${FILLER})+$`, 'gi');
const ONLY_FILLER = new RegExp(`^${FILLER}$`);

/**
 * The id that a file is named after, as `AAA.csv` and `daily_adjusted_AAA.csv` are. Only well-known words are set
 * aside, since `BRK-B.csv` is not about B.
 */
export function securityInName(path: string, ids: ReadonlySet<string>): string | undefined {
  const stem = basename(path).replace(EXTENSIONS, '');
  const bare = stem.replace(AROUND, '');
  // Stooq calls AAA.US's file aaa_us_d.csv.
  const stooq = /^(.+)_([a-z]{2})_[dwmq]$/.exec(bare);
  const names = [stem, bare, ...(stooq ? [`${stooq[1]}.${stooq[2]}`, stooq[1]!] : [])];
  for (const name of names) {
    if (ids.has(name)) return name;
    const alike = ONLY_FILLER.test(name) ? [] : [...ids].filter((id) => id.toUpperCase() === name.toUpperCase());
    if (alike.length === 1) return alike[0];
  }
  return undefined;
}
