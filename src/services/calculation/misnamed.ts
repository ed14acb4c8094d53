import { closest, distance } from 'fastest-levenshtein';
import { BUILT_IN_ATTRIBUTES } from '../../core/attributes/attribute-of';
import { allRules, type Definition, listedSecurities } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import { attributesNamed } from '../../core/definition/traits';
import { didYouMean } from '../../formats/definitions/faults';
import { hasNumbers, type Inventory, readSecurityIds } from '../../store/calculation/inventory';
import type { Sql } from '../../store/connection/database';

/**
 * As in "names the attribute scor, which is neither loaded nor built in. The nearest is `score`." Undefined for a
 * known name, and where no attribute is loaded at all and this is unlike any built-in one: its file may be yet to come.
 */
export function misspeltAttribute(name: string, loaded: readonly string[]): string | undefined {
  const builtIn = [...BUILT_IN_ATTRIBUTES.keys()];
  if (loaded.includes(name) || builtIn.includes(name)) return undefined;
  if (loaded.length === 0 && !didYouMean(name, builtIn)) return undefined;
  return `names the attribute ${name}, which is neither loaded nor built in. The nearest is \`${nearest(name, [...loaded, ...builtIn])}\`.`;
}

/** What is wrong with the attributes that some rules name. With any of it, they would select nothing or screen nothing. */
export async function attributeFaults(
  sql: Sql,
  revision: number,
  rules: readonly Rules[],
  loaded: readonly string[],
): Promise<string[]> {
  const faults = new Set<string>();
  for (const { name, asNumber } of rules.flatMap(attributesNamed)) {
    const misspelt = misspeltAttribute(name, loaded);
    if (misspelt) faults.add(misspelt);
    if (!asNumber) continue;
    const isText = loaded.includes(name)
      ? !(await hasNumbers(sql, revision, name))
      : BUILT_IN_ATTRIBUTES.get(name)?.isText;
    if (isText)
      faults.add(
        `needs numbers for the attribute ${name}, which has only texts. Screen it with \`only\` or \`except\`.`,
      );
  }
  return [...faults];
}

/** The attributes and securities that a definition gets wrong. Each text follows "The definition of CODE". */
export async function misnamed(
  sql: Sql,
  revision: number,
  definition: Definition,
  { attributes, kinds }: Inventory,
): Promise<string[]> {
  const faults = await attributeFaults(sql, revision, allRules(definition), attributes);
  const listed = listedSecurities(definition);
  if (listed.length === 0 || !kinds.includes('securities')) return faults;
  const known = await readSecurityIds(sql, revision);
  const ids = new Set(known);
  const unknown = listed.filter((id) => !ids.has(id));
  return [
    ...faults,
    ...unknown.map((id) => `lists ${id}, which is no security's id. The nearest is \`${nearest(id, known)}\`.`),
  ];
}

/** Case is ignored, and a name that starts or ends with the word is taken before one that is merely like it. */
function nearest(word: string, names: readonly string[]): string {
  const [sought, folded] = [word.toLowerCase(), names.map((name) => name.toLowerCase())];
  const holding = folded.filter((name) => name.startsWith(sought) || name.endsWith(sought));
  const like = closest(sought, folded);
  return names[
    folded.indexOf(holding.length > 0 && distance(sought, like) > 1 ? closest(sought, holding) : like)
  ] as string;
}
