import type { CompanyChange, WhatIf } from '../../core/engine/preview/what-if';
import { UserError } from '../../core/errors';
import { ENVIRONMENTAL_SECTORS, GREEN_REVENUE_SOURCES } from '../../core/facts/vocabulary';
import { decimal, type DecimalText } from '../../core/values/decimal';
import { listOf } from '../../core/values/wording';
import { parseNumber } from '../../formats/cells/parse-number';

type Given<Value> = Value | null | undefined;

export interface GivenCompany {
  readonly company: string;
  readonly environmentalScore?: Given<DecimalText>;
  readonly environmentalSector?: Given<string>;
  readonly environmentalShare?: Given<DecimalText>;
  readonly greenRevenues?: Given<readonly { microSector: string; tier: number; share: DecimalText; source: string }[]>;
  readonly attributes?: Given<CompanyChange['attributes']>;
}

export interface PreviewChanges {
  readonly prices?: Given<WhatIf['prices']>;
  readonly companies?: Given<readonly GivenCompany[]>;
  /** YAML. */
  readonly rules?: Given<string>;
}

/** Holds a preview's changes to the same ranges as imported data. Undefined where there are none. */
export function checkChanges({
  prices,
  companies,
  rules,
}: PreviewChanges): (Omit<WhatIf, 'rules'> & { rules?: string }) | undefined {
  if (!prices?.length && !companies?.length && !rules?.trim()) return undefined;
  once(
    'prices',
    prices?.map(({ security }) => security),
  );
  once(
    'companies',
    companies?.map(({ company }) => company),
  );
  for (const { security, close } of prices ?? []) {
    if (decimal(close).lte(0)) throw refusal(`The close of ${security} is ${close}`, 'above zero');
  }
  return {
    prices: prices ?? undefined,
    companies: companies?.map(checkCompany),
    rules: rules?.trim() ? rules : undefined,
  };
}

function checkCompany({
  company,
  environmentalScore,
  environmentalSector,
  environmentalShare,
  greenRevenues,
  attributes,
}: GivenCompany): CompanyChange {
  const upTo = (most: number, name: string, value: DecimalText): DecimalText => {
    if (decimal(value).gte(0) && decimal(value).lte(most)) return value;
    throw refusal(`The ${name} of ${company} is ${value}`, `from 0 to ${most}`);
  };
  const oneOf = <Word extends string>(words: readonly Word[], name: string, value: string): Word => {
    if (words.includes(value as Word)) return value as Word;
    throw refusal(`The ${name} of ${company} is "${value}"`, listOf(words));
  };
  return {
    company,
    attributes: attributes?.map(({ name, value }) => ({ name, value: storedValue(value) })),
    environmentalScore: environmentalScore ? upTo(5, 'environmentalScore', environmentalScore) : undefined,
    environmentalSector:
      environmentalSector == null
        ? undefined
        : oneOf(ENVIRONMENTAL_SECTORS, 'environmentalSector', environmentalSector),
    environmentalShare: environmentalShare ? upTo(1, 'environmentalShare', environmentalShare) : undefined,
    greenRevenues: greenRevenues?.map(({ microSector, tier, share, source }) => ({
      microSector,
      tier: oneOf(['1', '2', '3'] as const, 'tier', String(tier)),
      share: upTo(1, 'share', share),
      source: oneOf(GREEN_REVENUE_SOURCES, 'source', source),
    })),
  };
}

/** A number as an import would store it, and anything else as it is. */
function storedValue(value: string): string {
  const number = /^[-+]?[\d.]+%?$/.test(value.trim()) ? parseNumber(value, '.') : undefined;
  return number && !/^0\d+$/.test(value) ? number.value : value;
}

function once(list: string, ids: readonly string[] = []): void {
  const seen = new Set<string>();
  for (const id of ids) {
    if (seen.has(id)) throw new UserError('BAD_USER_INPUT', `${list} names ${id} twice. Keep one of them.`);
    seen.add(id);
  }
}

function refusal(found: string, expected: string): UserError {
  return new UserError('BAD_USER_INPUT', `${found}, but must be ${expected}.`);
}
