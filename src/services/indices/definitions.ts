import { rulesOn } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { PublishedIndex } from '../snapshot/published-index';

export interface ServedDefinition {
  readonly source?: string;
  readonly baseDate?: IsoDate;
  readonly baseValue: DecimalText;
  readonly calendar?: string;
  readonly rulebook?: string;
  readonly universe?: string;
  readonly weighting: string;
  readonly companyCount?: number;
  readonly cappingMethod?: string;
}

/** The main terms are those in force on the last day calculated. */
export function definitionOf({ definition, lastDate, snapshot, redact }: PublishedIndex): ServedDefinition {
  const rules = lastDate ? rulesOn(definition, lastDate) : definition.rules;
  return {
    source: snapshot.visible.everything ? definition.source : undefined,
    baseDate: definition.base.date,
    baseValue: definition.base.value,
    calendar: definition.calendar,
    rulebook: rules.rulebook && redact(rules.rulebook),
    universe: rules.universe,
    weighting: rules.weighting,
    companyCount: rules.selection?.count,
    cappingMethod: rules.capping?.method,
  };
}
