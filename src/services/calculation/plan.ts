import { ENGINE_VERSION } from '../../core/engine/engine';
import { UserError } from '../../core/errors';
import { addDays, earlier, type IsoDate, later } from '../../core/values/date';
import { didYouMean } from '../../formats/definitions/faults';
import { type Inventory, latestRevision, readInventory } from '../../store/calculation/inventory';
import { readRelations, type Relations } from '../../store/calculation/relations';
import { readOvertaken, readVersions, type Version } from '../../store/calculation/versions';
import type { Sql } from '../../store/connection/database';
import { slipIn } from './definition-slips';
import type { Family } from './engine/family';
import { readFamilies } from './engine/read-families';
import { Impact } from './impact';
import { lacksOf, lastDayOf } from './inputs';
import { misnamed } from './misnamed';

/** The next open is never further off than this. */
export const NEXT_OPEN_DAYS = 31;

export interface Job {
  readonly family: Family;
  readonly version: Version | undefined;
  /** Its published results stand up to this day. Undefined if none do. */
  readonly standsTo: IsoDate | undefined;
  readonly target: IsoDate;
}

export interface Plan {
  readonly revision: number;
  readonly inventory: Inventory;
  readonly relations: Relations;
  /** Every index that is defined, chosen or not. */
  readonly families: ReadonlyMap<string, Family>;
  readonly versions: ReadonlyMap<string, Version>;
  readonly jobs: Job[];
  /** Those whose results stand. Any at an older revision move to the new one with no calculation. */
  readonly settled: Version[];
  readonly lacking: Map<string, string[]>;
  /** Published, but its definition or an input has been withdrawn. */
  readonly ended: string[];
  /** Its definition names what is not loaded. Each stays as it is, for this reason. */
  readonly stopped: Map<string, string>;
  /** Published from a later revision than this plan's, or derived from one that is. Each stays as it is. */
  readonly overtaken: string[];
  impactSince(revision: number): Promise<Impact>;
}

/** Works out what a calculation has to do, at the latest revision unless `at` is given. It changes nothing. */
export async function planCalculation(sql: Sql, only?: readonly string[], to?: IsoDate, at?: number): Promise<Plan> {
  const revision = at ?? (await latestRevision(sql));
  const overtaken = at === undefined ? new Set() : await readOvertaken(sql, at);
  const inventory = await readInventory(sql, revision);
  const relations = await readRelations(sql, revision);
  const versions = await readVersions(sql);
  const families = await readFamilies(sql, revision);
  const impacts = new Map<number, Impact>();
  const impactSince = async (since: number): Promise<Impact> =>
    impacts.get(since) ?? (impacts.set(since, await Impact.read(sql, since, revision, relations)).get(since) as Impact);
  const plan: Plan = {
    revision,
    inventory,
    relations,
    families,
    versions,
    jobs: [],
    settled: [],
    lacking: new Map(),
    ended: [],
    stopped: new Map(),
    overtaken: [],
    impactSince,
  };

  // A derived index reads its underlying's results, so that is brought up to date first.
  const withUnderlying = (code: string): string[] => {
    const underlying = families.get(code)?.underlying?.definition.code;
    return underlying === undefined ? [code] : [...withUnderlying(underlying), code];
  };
  for (const code of new Set(only?.flatMap(withUnderlying) ?? [...families.keys(), ...versions.keys()])) {
    const [family, version] = [families.get(code), versions.get(code)];
    if (withUnderlying(code).some((each) => overtaken.has(each))) {
      if (family) plan.overtaken.push(code);
      continue;
    }
    if (!family && !version) {
      const remedy = didYouMean(code, [...families.keys()]) ?? '`groundrules status` lists them.';
      throw new UserError('UNKNOWN_INDEX', `There is no index ${code}. ${remedy}`);
    }
    const lacks = family ? lacksOf(family, inventory) : [];
    if (lacks.length > 0) plan.lacking.set(code, lacks);
    const slip =
      (family && version?.firstDate && (await slipIn(sql, family, version, plan))) ||
      (family && lacks.length === 0 && (await faultIn(sql, family, plan)));
    if (slip) plan.stopped.set(code, slip);
    else if (family && lacks.length === 0) await planIndex(plan, family, version, to);
    else if (version) plan.ended.push(code);
  }
  return plan;
}

async function faultIn(sql: Sql, { line, underlying }: Family, plan: Plan): Promise<string | undefined> {
  if (underlying && plan.stopped.has(underlying.definition.code)) return underlyingStopped(underlying);
  const faults: string[] = [];
  for (const definition of line) {
    const texts = await misnamed(sql, plan.revision, definition, plan.inventory);
    faults.push(...texts.map((text) => `The definition of ${definition.code} ${text}`));
  }
  return faults.length > 0 ? faults.join(' ') : undefined;
}

export function underlyingStopped({ definition }: Family): string {
  return `Its underlying, ${definition.code}, has stopped.`;
}

async function planIndex(
  plan: Plan,
  family: Family,
  version: Version | undefined,
  to: IsoDate | undefined,
): Promise<void> {
  const lastDay = lastDayOf(family, plan.inventory);
  // `to` holds an index back, but never takes published days away.
  const target = to === undefined ? lastDay : earlier(lastDay, later(to, version?.calculatedTo ?? to));
  if (version?.definitionHash !== family.hash || version.engineVersion !== ENGINE_VERSION) {
    plan.jobs.push({ family, version, standsTo: undefined, target });
    return;
  }
  const changed = (await plan.impactSince(version.revision)).onIndex(family);
  const nextOpen = version.nextDate ?? addDays(version.calculatedTo, NEXT_OPEN_DAYS);
  if (target === version.calculatedTo && (changed === undefined || changed > nextOpen)) {
    plan.settled.push(version);
    return;
  }
  const stands = earlier(target, version.calculatedTo);
  plan.jobs.push({
    family,
    version,
    standsTo: changed === undefined ? stands : earlier(stands, addDays(changed, -1)),
    target,
  });
}
