import type { Currency } from '../../core/values/currency';

export interface Market {
  readonly country: string;
  /** The unit that downloads quote it in. */
  readonly currency: Currency;
  readonly calendar?: string;
}

/** Yahoo's and Stooq's endings, then the market's country, its currency and any built-in calendar. */
const MARKETS = `
  US US USD XNYS; L,UK GB GBX XLON; T,JP JP JPY XTKS; DE DE EUR XETR; PA FR EUR XPAR; AS NL EUR; BR BE EUR; MC ES EUR;
  MI IT EUR; LS PT EUR; IR IE EUR; VI AT EUR; HE FI EUR; SW CH CHF; ST SE SEK; CO DK DKK; OL NO NOK; WA PL PLN;
  IS TR TRY; TA IL ILA; JO ZA ZAC; TO CA CAD; SA BR BRL; MX MX MXN; AX AU AUD; NZ NZ NZD; HK HK HKD; SI SG SGD;
  SS,SZ CN CNY; KS,KQ KR KRW; TW,TWO TW TWD; NS,BO IN INR; BK TH THB; JK ID IDR; KL MY MYR`;

const BY_ENDING = new Map(
  MARKETS.split(';').flatMap((entry) => {
    const [endings = '', country = '', currency = '', calendar] = entry.trim().split(' ');
    return endings.split(',').map((ending): [string, Market] => [ending, { country, currency, calendar }]);
  }),
);

/** `BP.L` is BP in London. `BRK.B` names no market. */
export function splitTicker(id: string): { ticker: string; market?: Market } {
  const [, ticker = id, ending = ''] = /^(.+)\.([A-Z]+)$/.exec(id) ?? [];
  const market = BY_ENDING.get(ending);
  return market ? { ticker, market } : { ticker: id };
}

/** Yahoo's indices, exchange rates and futures, which a download may hold beside the shares. */
export function isShare(id: string): boolean {
  return !/^\^|=[XF]$/.test(id);
}
