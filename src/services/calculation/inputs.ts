import { BUILT_IN_ATTRIBUTES } from '../../core/attributes/attribute-of';
import { allRules, type Definition, rulesOn, universesOf } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import { attributesNamed, isReviewed, needsShares } from '../../core/definition/traits';
import type { Kind } from '../../core/facts/kinds';
import { BUILT_IN_CALENDARS, isBuiltInCalendar } from '../../core/values/calendar';
import { END_OF_TIME, type IsoDate } from '../../core/values/date';
import { listOf } from '../../core/values/wording';
import { didYouMean } from '../../formats/definitions/faults';
import type { Inventory } from '../../store/calculation/inventory';
import type { Family } from './engine/family';
import { misspeltAttribute } from './misnamed';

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
  attributes: { needed: false, readBy: (rules) => attributesNamed(rules).length > 0 },
  weights: { needed: false, readBy: ({ weighting }) => weighting === 'target' },
  holdings: { needed: false, readBy: ({ weighting }) => weighting === 'holdings' },
};

export function readsKind({ line }: Family, kind: string): boolean {
  const input = SPECIAL_INPUTS[kind as Kind];
  const rules = line.flatMap(allRules);
  return (
    !input ||
    rules.some(input.readBy) ||
    attributesOfLine(line).some((name) => BUILT_IN_ATTRIBUTES.get(name)?.kind === kind)
  );
}

function attributesOfLine(line: readonly Definition[]): string[] {
  return [
    ...new Set(
      line
        .flatMap(allRules)
        .flatMap(attributesNamed)
        .map(({ name }) => name),
    ),
  ];
}

/** What must be imported before an index can be calculated, in words. */
export function lacksOf(family: Family, inventory: Inventory): string[] {
  const { kinds, universes, calendars, attributes, lastPriced } = inventory;
  const root = family.line[0] as Definition;
  const { code, calendar, leverage } = root;
  const unless = (loaded: readonly string[], name: string | undefined, what: string): string[] =>
    name === undefined || loaded.includes(name) ? [] : [`${what} ${name}`];
  const holidays = unless([...calendars, ...BUILT_IN_CALENDARS], calendar, 'holidays for');
  if (root.external)
    return [
      ...unless(
        inventory.levels.map(([index]) => index),
        code,
        'index_levels for',
      ),
      ...holidays,
    ];
  if (family.underlying)
    return [
      ...lacksOf(family.underlying, inventory),
      ...unless(inventory.interestRates, leverage?.interest, 'interest_rates for'),
    ];

  const needed = (Object.keys(SPECIAL_INPUTS) as Kind[]).filter((kind) => {
    const input = SPECIAL_INPUTS[kind];
    return input?.needed && family.line.flatMap(allRules).some(input.readBy);
  });
  // An index that follows its universe names the line that has no share count, which is the better message.
  if (isReviewed(root.rules) && needsShares(root.rules)) needed.unshift('shares');
  const unloaded = attributesOfLine(family.line).filter((name) => !attributes.includes(name));
  needed.push(...unloaded.flatMap((name) => BUILT_IN_ATTRIBUTES.get(name)?.kind ?? []));
  const { universe, weighting } = rulesOn(root, lastPriced ?? END_OF_TIME);
  return [
    ...unless(universes, universe, 'the universe'),
    ...holidays,
    ...(weighting === 'target' ? unless(inventory.weights, code, 'weights for') : []),
    ...(weighting === 'holdings' ? unless(inventory.holdings, code, 'holdings for') : []),
    ...[...new Set<Kind>(['prices', ...needed])].filter((kind) => !kinds.includes(kind)),
    ...unloaded
      .filter((name) => !BUILT_IN_ATTRIBUTES.has(name) && !misspeltAttribute(name, attributes))
      .map((name) => `the attribute ${name}`),
  ];
}

/** The last day that an index's data reaches. It must lack nothing. */
export function lastDayOf({ definition, underlying }: Family, inventory: Inventory): IsoDate {
  if (underlying) return lastDayOf(underlying, inventory);
  const loaded = definition.external ? inventory.levels.find(([index]) => index === definition.code) : undefined;
  return (loaded?.[1] ?? inventory.lastPriced) as IsoDate;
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
