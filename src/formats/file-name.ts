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
  for (const name of namesIn(path)) {
    if (ids.has(name)) return name;
    const alike = ONLY_FILLER.test(name) ? [] : [...ids].filter((id) => id.toUpperCase() === name.toUpperCase());
    if (alike.length === 1) return alike[0];
  }
  return undefined;
}

/** The ticker that a download is named after, where no id is known to compare it with. */
export function tickerInName(path: string): string | undefined {
  const [, bare, stooq = bare!] = namesIn(path);
  if (ONLY_FILLER.test(stooq) || !/^[\w.^=&-]+$/.test(stooq)) return undefined;
  return /[A-Z]/.test(stooq) ? stooq : stooq.toUpperCase();
}

/** The whole name, the name without its usual words, and what Stooq means by that. */
function namesIn(path: string): string[] {
  const stem = basename(path).replace(EXTENSIONS, '');
  const bare = stem.replace(AROUND, '');
  // Stooq calls AAA.US's file aaa_us_d.csv.
  const stooq = /^(.+)_([a-z]{2})_[dwmq]$/.exec(bare);
  return [stem, bare, ...(stooq ? [`${stooq[1]}.${stooq[2]}`, stooq[1]!] : [])];
}
