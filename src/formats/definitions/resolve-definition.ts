import type { Definition } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import { compareText } from '../../core/values/order';
import { checkLevelsOnly } from './check-levels-only';
import { checkRules } from './check-rules';
import { amendmentDate, definitionSchema, identityShape, rulesSchema } from './definition-schema';
import { type Fault, parseWith } from './faults';
import { merge, without } from './merge';
import { list } from './value-schemas';
import type { Mapping, YamlFile } from './yaml-file';

interface Amendment {
  readonly from: string;
  readonly changes: Mapping;
  /** Its place in the file's own list; an inherited one has none. */
  readonly position?: number;
}

export interface Resolved {
  readonly definition: Definition;
  /** The keys and amendments as written, for a file that extends this one. */
  readonly keys: Mapping;
  readonly amendments: readonly Amendment[];
}

// A variant is no longer the published index, so it cites the rulebook only if it says so itself.
const NOT_INHERITED = { name: null, description: null, rulebook: null };

/** A file that gives one key of a group drops the others that it would inherit. */
const ALTERNATIVES = [
  ['universe', 'parent', 'constituents'],
  ['decrement', 'leverage'],
];

const IDENTITY_KEYS = Object.fromEntries(Object.keys(identityShape).map((key) => [key, null]));

/** Works out one file, on top of the definition that it extends. */
export function resolveDefinition(file: YamlFile, base: Resolved | undefined, faults: Fault[]): Resolved | undefined {
  const own = without(file.content, { extends: null, amendments: null });
  const dropped = ALTERNATIVES.filter((group) => group.some((key) => own[key])).flat();
  const overrides = { ...Object.fromEntries(dropped.map((key) => [key, null])), ...own };
  const replacesBase = base?.definition.code === own.code;
  const inherited = merge(
    base?.keys ?? {},
    replacesBase ? { rulebook: null } : { ...NOT_INHERITED, trackerPrefix: null },
  );
  const keys = merge(inherited, overrides);
  const amendments = [
    ...(file.content.amendments === null ? [] : (base?.amendments ?? [])).map(({ from, changes }) => ({
      from,
      changes: without(changes, overrides),
    })),
    ...ownAmendments(file.content.amendments, faults),
  ].sort((a, b) => compareText(a.from, b.from));

  const parsed = parseWith(definitionSchema, keys, faults);
  if (!parsed || faults.length > 0) return undefined;
  const { code, name, description, currency, base: start, calendar, parent, live, trackerPrefix, ...rest } = parsed;
  const { external, underlying, decrement, leverage, ...rules } = rest;
  const identity = {
    ...{ code, name, description, currency, base: start, calendar, parent, live, trackerPrefix },
    ...{ external, underlying, decrement, leverage },
  };
  const written = [...Object.keys(keys), ...(amendments.length > 0 ? ['amendments'] : [])];
  if (external || (underlying ?? decrement ?? leverage)) faults.push(...checkLevelsOnly(identity, written));
  else faults.push(...checkRules(rules, parent !== undefined));
  if (live && live.open >= live.close) faults.push({ path: ['live', 'close'], cause: 'must be later than `open`' });
  const amended = faults.length > 0 ? [] : amend(without(keys, IDENTITY_KEYS), rules, amendments, parent, faults);
  if (faults.length > 0) return undefined;
  return { definition: { ...identity, rules, amendments: amended, source: file.text }, keys, amendments };
}

function ownAmendments(written: unknown, faults: Fault[]): Amendment[] {
  if (written === undefined || written === null) return [];
  const found: Fault[] = [];
  const entries = parseWith(list(amendmentDate), written, found) ?? [];
  faults.push(...found.map((fault) => ({ ...fault, path: ['amendments', ...fault.path] })));
  return entries.map(({ from, ...changes }, position) => ({ from, changes, position }));
}

function amend(
  original: Mapping,
  originalRules: Rules,
  amendments: readonly Amendment[],
  parent: string | undefined,
  faults: Fault[],
): Definition['amendments'] {
  let keys = original;
  return amendments.flatMap(({ from, changes, position }) => {
    keys = merge(keys, changes);
    const found: Fault[] = [];
    const rules = parseWith(rulesSchema, keys, found);
    if (rules) found.push(...checkRules(rules, parent !== undefined));
    if (rules && JSON.stringify(rules.weighting) !== JSON.stringify(originalRules.weighting)) {
      found.push({ path: ['weighting'], cause: 'cannot be amended', remedy: 'Define a new index for it.' });
    }
    const place = position === undefined ? ['extends'] : ['amendments', position];
    faults.push(...found.map((fault) => ({ ...fault, path: [...place, ...fault.path] })));
    return rules ? [{ from, rules }] : [];
  });
}
