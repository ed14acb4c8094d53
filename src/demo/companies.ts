import { startAssessments } from './assessments';
import { type Business, ENVIRONMENTAL_BUSINESSES, INVESTMENT_TRUST, OTHER_BUSINESSES } from './businesses';
import { BRITAIN, COUNTRIES, type Country } from './countries';
import { startDividends } from './dividends';
import { issueLine } from './lines';
import type { Company } from './listing';
import type { Market } from './market';
import { admit } from './universes';

const AIM_SHARE = 0.09;

/** About this many environmental companies overfill every fixed-count index and its reserve list. */
const ENOUGH_ENVIRONMENTAL = 345;

/** Lists a new company, with a second line of stock now and then. */
export function floatCompany(market: Market): void {
  const { random } = market;
  const onAim = random.chance(AIM_SHARE);
  const country = onAim ? BRITAIN : random.pickWeighted(COUNTRIES);
  if (!market.isOpen(country)) return;
  const company = foundCompany(market, country, chooseBusiness(market, onAim), onAim);
  const spread = random.between(0.45, 1.7);
  const price = country.usualPrice * spread * spread * (onAim ? 0.2 : 1);
  const shares = (sizeInUsd(market, company) * market.economy.unitsPerUsd(country.currency)) / price;
  admit(market, issueLine(market, company, { price, shares }));
  if (market.lines.length >= market.options.securities || !random.chance(onAim ? 0.08 : 0.04)) return;
  const second = onAim ? ({ label: ' Conv Pref', shareClass: 'convertible_preference' } as const) : { label: ' B' };
  admit(market, issueLine(market, company, { ...second, price: price * 0.94, shares: shares * 0.3 }));
}

/** Makes a company that has no line yet. */
export function foundCompany(market: Market, country: Country, business: Business, onAim: boolean): Company {
  const { random } = market;
  const company: Company = {
    id: `CO${String(++market.companiesFounded).padStart(5, '0')}`,
    country,
    business,
    onAim,
    lines: [],
    name: market.names.company(country, business),
    greenShare: chooseGreenShare(market, business),
    environmentalScore: random.drift(country.region === 'europe' ? 3.9 : 3, 0.65, 0.5, 5),
    greenSource: random.pick(['disclosed', 'disclosed', 'disclosed', 'company_estimate', 'sector_estimate'] as const),
    involvement: new Map(),
    dividendYield: random.chance(onAim ? 0.7 : 0.2) ? 0 : random.between(0.008, 0.042),
    beta: random.between(0.7, 1.35),
    volatility: random.between(0.008, 0.016) * (onAim ? 1.3 : 1),
    excess: 0,
    surprise: 0,
  };
  market.companies.add(company);
  startAssessments(market, company);
  startDividends(market, company);
  return company;
}

/** A small market is greener than a large one, so that the rank buffers still have companies to work on. */
function chooseBusiness({ random, options }: Market, onAim: boolean): Business {
  if (onAim && random.chance(0.06)) return INVESTMENT_TRUST;
  const share = onAim ? 0.8 : Math.min(0.7, Math.max(0.42, ENOUGH_ENVIRONMENTAL / options.securities));
  return random.pickWeighted(random.chance(share) ? ENVIRONMENTAL_BUSINESSES : OTHER_BUSINESSES);
}

/** One environmental company in five is near the thresholds, and most other trades have a few green leaders. */
function chooseGreenShare({ random }: Market, business: Business): number {
  if (OTHER_BUSINESSES.includes(business))
    return random.between(0.01, !business.sector && random.chance(0.3) ? 0.5 : 0.14);
  return random.chance(0.2) ? random.between(0.14, 0.31) : random.between(0.32, 0.95);
}

/**
 * Zipf's law: the company a tenth of the way down the list is ten times the size of the last. The market opens with
 * some extra giants, so that several companies at once stand above the capping limits.
 */
function sizeInUsd({ random, day }: Market, { onAim, business }: Company): number {
  if (onAim) return 25e6 / random.between(0.03, 1);
  if (day === 0 && random.chance(isInfrastructure(business) ? 0.18 : 0.05)) return random.between(40e9, 160e9);
  const smallest = (OTHER_BUSINESSES.includes(business) ? 1500e6 : 700e6) * (random.chance(0.1) ? 0.15 : 1);
  return smallest / random.between(day === 0 ? 0.005 : 0.03, 1);
}

function isInfrastructure({ icb }: Business): boolean {
  return ['50', '55', '65'].includes(icb.slice(0, 2));
}
