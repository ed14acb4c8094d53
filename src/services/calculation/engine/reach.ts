import { type Definition, listedSecurities, universesOf } from '../../../core/definition/definition';
import type { Relations } from '../../../store/calculation/relations';
import type { Family } from './family';

/** Every line that could ever bear on an index, each with the revision from which it could. */
export type Reach = ReadonlyMap<string, number>;

const known = new WeakMap<Relations, Map<Definition | undefined, Reach>>();

/** Its members at any date, and whatever an action ties to them. A child's is its root's, but for its own overrides. */
export function reachOf({ line }: Family, relations: Relations): Reach {
  const named = relations.named.filter(([index]) => line.some(({ code }) => code === index));
  const root = line[0] as Definition;
  const owner = line.findLast(({ code }) => named.some(([index]) => index === code)) ?? root;
  const byOwner = known.get(relations) ?? new Map<Definition | undefined, Reach>();
  let reach = byOwner.get(owner);
  if (!reach) {
    const members = universesOf(root).flatMap((universe) => {
      const [securities = [], since = []] = relations.members.get(universe) ?? [];
      return securities.map((security, at) => [universe, security, since[at] as number] as const);
    });
    const listed = listedSecurities(root).map((security) => ['', security, 0] as const);
    reach = spread([...members, ...named, ...listed], relations);
  }
  known.set(relations, byOwner.set(owner, reach));
  return reach;
}

function spread(members: readonly (readonly [string, security: string, since: number])[], { links }: Relations): Reach {
  const reach = new Map<string, number>();
  const include = (security: string, since: number): boolean =>
    since < (reach.get(security) ?? Infinity) && Boolean(reach.set(security, since));
  for (const [, security, since] of members) include(security, since);
  for (let grown = true; grown;) {
    grown = false;
    for (const [one, other, since] of links) {
      const [fromOne, fromOther] = [reach.get(one) ?? Infinity, reach.get(other) ?? Infinity];
      if (include(other, Math.max(since, fromOne))) grown = true;
      if (include(one, Math.max(since, fromOther))) grown = true;
    }
  }
  return reach;
}
