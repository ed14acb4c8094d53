import type { Activity } from '../core/facts/vocabulary';
import type { Company } from './listing';
import type { Market } from './market';
import { fractionText } from './rows';

const BREACHES_A_YEAR = 0.015;
/** By ICB industry. */
const CARBON_BY_INDUSTRY: Record<string, number> = { 30: 25, 45: 130, 50: 210, 55: 700, 60: 650, 65: 1400 };

/** Publishes a new company's sustainability data, and again each year as it drifts. */
export function startAssessments(market: Market, company: Company): void {
  const { random } = market;
  const { activities } = company.business;
  if (activities && random.chance(0.4)) company.involvement.set(random.pick(activities), random.between(0.01, 0.1));
  publish(market, company);
  market.repeat(company, 1, () => {
    company.greenShare = random.drift(company.greenShare, 0.045, 0.01, 0.97);
    company.environmentalScore = random.drift(company.environmentalScore, 0.25, 0.5, 5);
    for (const [activity, share] of company.involvement) {
      company.involvement.set(activity, nextInvolvement(market, activity, share));
    }
    if (random.chance(BREACHES_A_YEAR * (market.options.eventRate ?? 1))) {
      company.involvement.set('ungc_non_compliant', 1);
    }
    publish(market, company);
  });
}

function nextInvolvement({ random }: Market, activity: Activity, share: number): number {
  return activity === 'ungc_non_compliant' ? random.integer(0, 1) : random.drift(share, 0.025, 0, 0.3);
}

function publish(market: Market, company: Company): void {
  const about = { date: market.date, company: company.id };
  publishEnvironmental(market, company);
  if (company.onAim) return;
  market.rows.add('esg_scores', { ...about, environmental_score: company.environmentalScore.toFixed(1) });
  publishGreenRevenues(market, company);
  market.rows.add('attributes', {
    ...about,
    attribute: 'carbon_intensity',
    value: carbonIntensity(company).toFixed(1),
  });
  for (const [activity, share] of company.involvement) {
    market.rows.add('involvement', { ...about, activity, share: Number(fractionText(share)) });
    if (share === 0) company.involvement.delete(activity);
  }
}

/** Tonnes for a million dollars of revenue: its industry's, and less the greener it is and the better it scores. */
function carbonIntensity({ business, greenShare, environmentalScore }: Company): number {
  return (CARBON_BY_INDUSTRY[business.icb.slice(0, 2)] ?? 60) * (1.2 - greenShare) * (1.6 - environmentalScore / 5);
}

function publishEnvironmental({ random, rows, date }: Market, { id, business, greenShare }: Company): void {
  if (!business.sector) return;
  const ratio = (): string => fractionText(greenShare * random.between(0.75, 1.03));
  rows.add('environmental', {
    date,
    company: id,
    sector: business.sector,
    revenue: ratio(),
    invested_capital: ratio(),
    ebitda: random.chance(0.05) ? fractionText(-0.01 - greenShare / 4) : ratio(),
    ...(business.measure && { [business.measure]: fractionText(greenShare) }),
  });
}

/** Each micro-sector takes two thirds of what those before it leave, and the last takes the rest. */
function publishGreenRevenues({ rows, date }: Market, { id, business, greenShare, greenSource }: Company): void {
  let left = greenShare;
  business.microSectors?.forEach((entry, place, all) => {
    const [microSector, tier] = entry.split('/');
    const share = place === all.length - 1 ? left : (left * 2) / 3;
    left -= share;
    rows.add('green_revenues', {
      date,
      company: id,
      micro_sector: microSector,
      tier,
      share: fractionText(share),
      source: greenSource,
    });
  });
}
