import { majorUnit } from '../../core/values/currency';
import { groupBy } from '../../core/values/order';
import type { Listing } from '../../formats/records';

/** A security as a listing would describe it. */
export interface Described extends Listing {
  readonly id: string;
}

/** How well a listing fits a security. Of two that claim one, the better has it. */
const FIT = { id: 6, sedol: 5, issue: 4, name: 3, country: 2, ticker: 1, none: 0 };

/** Words that companies' names share. */
const FILLER = /^(the|ltd|inc|corp|co|plc|sa|ag|nv|se|bank|banco|group|holdings?|china|first|national|new|united)$/;

/** Finds the securities that other people's files describe by a ticker, a name and perhaps some codes. */
export class ListingMatcher {
  private readonly byKey = new Map<string, Described[]>();
  private readonly ids = new Set<string>();

  constructor(securities: readonly Described[]) {
    for (const security of securities) this.learn(security);
  }

  learn(security: Described): void {
    this.ids.add(security.id.toUpperCase());
    for (const key of keysOf(security)) this.byKey.set(key, [...(this.byKey.get(key) ?? []), security]);
  }

  isTaken(id: string): boolean {
    return this.ids.has(id.toUpperCase());
  }

  /** The securities that fit it best: several where it does not tell them apart. */
  match(listing: Listing): { ids: string[]; fit: number } {
    const candidates = keysOf(listing).flatMap((key) => this.byKey.get(key) ?? []);
    const byFit = groupBy(candidates, (security) => fitOf(listing, security));
    const fit = Math.max(FIT.none, ...byFit.keys());
    const best = fit === FIT.none ? [] : byFit.get(fit)!;
    const exact = best.filter((security) => (security.ticker ?? security.id) === listing.ticker);
    return { ids: [...new Set((exact.length > 0 ? exact : best).map(({ id }) => id))], fit };
  }
}

function keysOf(listing: Listing): string[] {
  const { id, ticker, isin, sedol, name } = listing;
  const names = [id, ticker, isin, sedol, cusipOf(listing)].filter((text) => text !== undefined);
  return [...new Set((names.length > 0 ? names : [name!]).map(bare))];
}

/** Vendors write BRK.B as BRKB, BRK-B and BRK/B, and spreadsheets take the zeros from 0700. */
function bare(ticker: string): string {
  return ticker.replace(/[-./ *]/g, '').replace(/^0+(?=\d)/, '');
}

function cusipOf({ cusip, isin }: Listing): string | undefined {
  return cusip ?? /^(?:US|CA)(\w{9})\d$/.exec(isin ?? '')?.[1];
}

function fitOf(listing: Listing, security: Described): number {
  if (listing.id === security.id) return FIT.id;
  if (listing.sedol && [security.sedol, security.id].includes(listing.sedol)) return FIT.sedol;
  // One issue can trade in several currencies, each a line of its own.
  const isQuotedIn = (currency?: string): boolean => !currency || majorUnit(currency) === majorUnit(security.currency!);
  if (!isQuotedIn(listing.currency)) return FIT.none;
  const issues = [
    [listing.isin, security.isin],
    [cusipOf(listing), cusipOf(security)],
  ];
  if (issues.some(([theirs, ours]) => theirs && [ours, security.id].includes(theirs))) return FIT.issue;

  const ticker = listing.ticker ?? listing.name;
  const tickers = [security.ticker ?? security.id, security.id];
  // A file with ids of its own means another security by another id.
  if (listing.id || !ticker || !tickers.map(bare).includes(bare(ticker))) return FIT.none;
  const alike = namesAlike(listing.name, security.name);
  const sameCountry = listing.country && security.country ? listing.country === security.country : undefined;
  if (alike && (isQuotedIn(listing.likely) || sameCountry)) return FIT.name;
  const codesDiffer = [...issues, [listing.sedol, security.sedol]].some(([theirs, ours]) => theirs && ours);
  if (codesDiffer || (alike === false && !tickers.includes(ticker))) return FIT.none;
  if (sameCountry) return FIT.country;
  // Vendors differ on a company's country. But a ticker is one line in its market, and only the euro has many markets.
  const isOneMarket = listing.currency !== undefined && listing.currency !== 'EUR';
  return isQuotedIn(listing.likely) && (sameCountry === undefined || isOneMarket) ? FIT.ticker : FIT.none;
}

/** By their first telling words. Undefined if either has none. */
function namesAlike(...names: (string | undefined)[]): boolean | undefined {
  const [a, b] = names.map((name) =>
    name
      ?.normalize('NFD')
      .toLowerCase()
      .replace(/[\p{M}.']/gu, '')
      .match(/[\p{L}\p{N}]+/gu)
      ?.find((word) => !FILLER.test(word)),
  );
  return a && b ? a === b : undefined;
}
