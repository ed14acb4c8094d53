import { allRules, type Definition, rulesOn, universesOf } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import type { Kind } from '../../core/facts/kinds';
import { isBuiltInCalendar } from '../../core/values/calendar';
import { END_OF_TIME } from '../../core/values/date';
import { listOf } from '../../core/values/wording';
import { didYouMean } from '../../formats/definitions/faults';
import type { Inventory } from '../../store/calculation/inventory';
import type { Family } from './engine/family';

const NAMES_LISTED = 10;

/** The kinds of data that only some rules read, and whether an index can do without any row of them. */
const SPECIAL_INPUTS: Partial<Record<Kind, { needed: boolean; readBy: (rules: Rules) => unknown }>> = {
  environmental: { needed: true, readBy: ({ screens }) => screens?.environmentalOpportunity ?? screens?.sector },
  esg_scores: { needed: true, readBy: ({ screens }) => screens?.environmentalScore },
  green_revenues: {
    needed: true,
    readBy: ({ screens, selection, capping }) =>
      screens?.greenRevenues ?? (selection?.rankBy === 'green-revenues' || capping?.method === 'tilt'),
  },
  involvement: { needed: false, readBy: ({ screens }) => screens?.involvement },
  holders: { needed: false, readBy: ({ floatBands }) => floatBands },
};

export function readsKind({ line }: Family, kind: string): boolean {
  const input = SPECIAL_INPUTS[kind as Kind];
  return !input || line.flatMap(allRules).some(input.readBy);
}

/** What must be imported before an index can be calculated, in words. */
export function lacksOf(family: Family, { kinds, universes, calendars, lastPriced }: Inventory): string[] {
  const root = family.line[0] as Definition;
  const { universe } = rulesOn(root, lastPriced ?? END_OF_TIME);
  const { calendar } = root;
  const needed = (Object.keys(SPECIAL_INPUTS) as Kind[]).filter(
    (kind) => SPECIAL_INPUTS[kind]?.needed && readsKind(family, kind),
  );
  // An index that follows its universe names the line that has no share count, which is the better message.
  if (root.rules.reviews && root.rules.weighting !== 'price') needed.unshift('shares');
  return [
    ...(universe === undefined || universes.includes(universe) ? [] : [`the universe ${universe}`]),
    ...(calendar === undefined || isBuiltInCalendar(calendar) || calendars.includes(calendar)
      ? []
      : [`holidays for ${calendar}`]),
    ...(['prices', ...needed] as Kind[]).filter((kind) => !kinds.includes(kind)),
  ];
}

/** What an index runs without, and should say so. */
export function inputWarnings(family: Family, inventory: Inventory): string[] {
  // It names no loaded universe, since a key that is limited to this index can read it.
  const warnings = unknownNames(family.definition, inventory).map(
    ({ key, name }) =>
      `Its definition names the ${key} ${name}, which has no rows, so it selects nothing while that is in force.`,
  );
  if (!readsKind(family, 'involvement') || inventory.kinds.includes('involvement')) return warnings;
  return [...warnings, 'No involvement data is loaded, so it excludes no company. Import an involvement file.'];
}

/** A universe or a calendar that a definition names, and of which no row is loaded. */
export interface UnknownName {
  readonly key: 'universe' | 'calendar';
  readonly name: string;
  /** As in "names the universe UAA, which has no rows. Did you mean `UA`?" */
  readonly text: string;
}

/** In its rules as first written, or in any amendment. */
export function unknownNames(definition: Definition, { universes, calendars }: Inventory): UnknownName[] {
  const { calendar } = definition;
  const unknown = (key: UnknownName['key'], named: readonly string[], loaded: readonly string[]): UnknownName[] =>
    named
      .filter((name) => !loaded.includes(name))
      .map((name) => {
        const others =
          loaded.length > 0 ? ` Those loaded include ${listOf(loaded.slice(0, NAMES_LISTED), 'and')}.` : '';
        const nearest = didYouMean(name, loaded);
        return { key, name, text: `names the ${key} ${name}, which has no rows.${nearest ? ` ${nearest}` : others}` };
      });
  return [
    ...unknown('universe', universesOf(definition), universes),
    ...unknown('calendar', calendar === undefined || isBuiltInCalendar(calendar) ? [] : [calendar], calendars),
  ];
}
