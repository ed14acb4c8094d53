import type { Rules } from '../../definition/rules';
import { UserError } from '../../errors';
import type { GreenRevenue } from '../../facts/facts';
import type { EnvironmentalSector } from '../../facts/vocabulary';
import { companyOf, setClose } from '../../market/line';
import { type MarketView, recordAttribute } from '../../market/market';
import type { DecimalText } from '../../values/decimal';

export interface CompanyChange {
  readonly company: string;
  readonly environmentalScore?: DecimalText;
  readonly environmentalSector?: EnvironmentalSector;
  /** Stands in place of all its environmental ratios. */
  readonly environmentalShare?: DecimalText;
  readonly greenRevenues?: readonly Omit<GreenRevenue, 'date' | 'company'>[];
  readonly attributes?: readonly { readonly name: string; readonly value: string }[];
}

/** What a preview supposes to be different. */
export interface WhatIf {
  readonly prices?: readonly { readonly security: string; readonly close: DecimalText }[];
  readonly companies?: readonly CompanyChange[];
  /** In place of the previewed index's own. */
  readonly rules?: Rules;
}

/** Refuses a change that would silently do nothing. */
export function checkWhatIf(view: MarketView, { prices = [], companies = [] }: WhatIf): void {
  const { date } = view.rates;
  for (const { security } of prices) {
    if (!view.lines.get(security)?.profile) throw refusal(`prices names ${security}, which is no security on ${date}`);
  }
  const known = new Set([...view.lines.values()].map(companyOf));
  for (const { company, environmentalShare, environmentalSector } of companies) {
    if (!known.has(company)) throw refusal(`companies names ${company}, which is no security's company on ${date}`);
    if (environmentalShare !== undefined && !environmentalSector && !view.environmental.has(company)) {
      throw refusal(`${company} has no environmental analysis on ${date}, so it needs an environmentalSector too`);
    }
  }
}

export function suppose(view: MarketView, { prices = [], companies = [] }: WhatIf): void {
  const { date } = view.rates;
  for (const { security, close } of prices) {
    const line = view.lines.get(security);
    if (line) setClose(line, close);
  }
  for (const {
    company,
    environmentalScore,
    environmentalSector,
    environmentalShare,
    greenRevenues,
    attributes = [],
  } of companies) {
    for (const { name: attribute, value } of attributes) {
      recordAttribute(view, { date, company, attribute, value });
      // A line's own row would come first.
      for (const line of view.lines.values()) {
        const own =
          companyOf(line) === company && view.lineAttributes.get(line.id)?.some((row) => row.attribute === attribute);
        if (own) recordAttribute(view, { date, security: line.id, attribute, value });
      }
    }
    if (environmentalScore !== undefined) view.scores.set(company, environmentalScore);
    if (greenRevenues)
      view.greenRevenues.set(
        company,
        greenRevenues.map((row) => ({ ...row, date, company })),
      );
    const analysis = view.environmental.get(company);
    const sector = environmentalSector ?? analysis?.sector;
    const ratios = environmentalShare === undefined ? analysis : { revenue: environmentalShare };
    if (sector) view.environmental.set(company, { ...ratios, date, company, sector });
  }
}

function refusal(cause: string): UserError {
  return new UserError('BAD_USER_INPUT', `${cause}. Correct it, or leave it out.`);
}
