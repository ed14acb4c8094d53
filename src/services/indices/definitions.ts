import { type Definition, rulesOn } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import { weightingAttribute } from '../../core/definition/traits';
import type { IsoDate } from '../../core/values/date';
import { decimal, type DecimalText } from '../../core/values/decimal';
import { levelOf } from '../levels/levels';
import { Directory } from '../securities/directory';
import { redactor } from '../snapshot/redactor';
import type { PublishedIndex } from '../snapshot/snapshot';

export interface ServedDefinition {
  readonly source?: string;
  readonly baseDate?: IsoDate;
  readonly baseValue: DecimalText;
  readonly calendar?: string;
  readonly rulebook?: string;
  readonly universe?: string;
  readonly weighting: string;
  readonly weightingAttribute?: string;
  readonly companyCount?: number;
  readonly cappingMethod?: string;
}

/** The main terms are those in force on a date, or else on the last day calculated. */
export async function definitionOf(index: PublishedIndex, date = index.lastDate): Promise<ServedDefinition> {
  const { definition, firstDate, snapshot, redact } = index;
  const loaded = definition.external ? await levelOf(index, firstDate) : undefined;
  const rules = date ? rulesOn(definition, date) : definition.rules;
  return {
    source: snapshot.visible.everything ? definition.source : undefined,
    baseDate: definition.base.date,
    baseValue: loaded ? decimal(loaded.price).toString() : definition.base.value,
    calendar: definition.calendar,
    rulebook: rules.rulebook && redact(rules.rulebook),
    universe: rules.universe,
    weighting: weightingName(definition, rules),
    weightingAttribute: weightingAttribute(rules),
    companyCount: rules.selection?.count,
    cappingMethod: rules.capping?.method,
  };
}

function weightingName({ external, underlying, decrement }: Definition, { weighting }: Rules): string {
  if (external) return 'external';
  if (underlying) return decrement ? 'decrement' : 'leverage';
  return typeof weighting === 'string' ? weighting : 'by' in weighting ? 'by' : 'tilt';
}

/** What the calculation noticed. A warning can be about any line that the index selects from, seen or not. */
export async function warningsOf(index: PublishedIndex): Promise<string[]> {
  const warnings = index.version.warnings.map(index.redact);
  const visible = warnings.length > 0 && (await index.snapshot.visible.securities());
  if (!visible) return warnings;
  const all = warnings.join('\n');
  const named = [...(await Directory.of(index)).profiles.keys()].filter((security) => all.includes(security));
  const hide = redactor(
    named.filter((security) => !visible.has(security)),
    named.filter((security) => visible.has(security)),
  );
  return warnings.filter((warning) => hide(warning) === warning);
}
