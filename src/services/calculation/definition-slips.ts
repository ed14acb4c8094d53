import { type Definition, universesOf } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import { listOf } from '../../core/values/wording';
import { type Inventory, readInventory } from '../../store/calculation/inventory';
import type { Version } from '../../store/calculation/versions';
import type { Sql } from '../../store/connection/database';
import { definitionSources } from '../../store/import/definition-sources';
import type { Family } from './engine/family';
import { readFamilies } from './engine/read-families';
import { lacksOf, type UnknownName, unknownNames } from './inputs';

interface Present {
  readonly revision: number;
  readonly inventory: Inventory;
}

const REMEDY = 'Correct the definition, or import what it lacks. To end the index, withdraw its definition.';

/**
 * Why a published index must stay as it is: its definition has come to need something that the store never had.
 * Undefined if it has all that it needs, or if what it lacks was withdrawn, which ends it.
 */
export async function slipIn(sql: Sql, family: Family, version: Version, now: Present): Promise<string | undefined> {
  const root = family.line[0] as Definition;
  const lacks = lacksOf(family, now.inventory);
  const unknown = unknownNames(root, now.inventory);
  if (lacks.length > 0 && (await wasWithdrawn(sql, family, version, now))) return undefined;
  const slips = lacks.length > 0 ? unknown : await newlyNamed(sql, family, version, unknown, now.inventory.lastPriced);
  if (slips.length > 0) return [...slips.map(({ text }) => `The definition of ${root.code} ${text}`), REMEDY].join(' ');
  return lacks.length > 0
    ? `Its definition needs ${listOf(lacks, 'and')}, of which none is loaded. ${REMEDY}`
    : undefined;
}

async function wasWithdrawn(sql: Sql, family: Family, version: Version, now: Present): Promise<boolean> {
  const then = await readInventory(sql, version.revision);
  const neverHad = lacksOf(family, { ...then, lastPriced: now.inventory.lastPriced });
  if (lacksOf(family, now.inventory).some((lack) => !neverHad.includes(lack))) return true;
  // Withdrawing a definition can uncover the built-in one with its code, whose data was never loaded.
  const [before, after] = [await definitionSources(sql, version.revision), await definitionSources(sql, now.revision)];
  return family.line.some(({ code }) => before.has(code) && !after.has(code));
}

/** A universe that is in force only on past days is no lack today, but a slip in its name would empty those days. */
async function newlyNamed(
  sql: Sql,
  family: Family,
  version: Version,
  unknown: readonly UnknownName[],
  through: IsoDate | null,
): Promise<UnknownName[]> {
  if (unknown.length === 0 || family.hash === version.definitionHash) return [];
  const root = family.line[0] as Definition;
  const published = (await readFamilies(sql, version.revision)).get(version.code)?.line.flatMap(universesOf) ?? [];
  const past = universesOf({ ...root, amendments: root.amendments.filter(({ from }) => from <= (through ?? from)) });
  return unknown.filter(({ name }) => past.includes(name) && !published.includes(name));
}
