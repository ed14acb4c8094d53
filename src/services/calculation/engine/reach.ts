import { type Definition, universesOf } from '../../../core/definition/definition';
import type { Relations } from '../../../store/calculation/relations';
import type { Family } from './family';

/** Every line that could ever bear on an index, each with the revision from which it could. */
export type Reach = ReadonlyMap<string, number>;

const known = new WeakMap<Relations, Map<Definition | undefined, Reach>>();

/** Its universes' members at any date, and whatever an action ties to them. A child's is its root's. */
export function reachOf({ line: [root] }: Family, relations: Relations): Reach {
  const byRoot = known.get(relations) ?? new Map<Definition | undefined, Reach>();
  const reach = byRoot.get(root) ?? spread(new Set(root && universesOf(root)), relations);
  known.set(relations, byRoot.set(root, reach));
  return reach;
}

function spread(universes: ReadonlySet<string>, { members, links }: Relations): Reach {
  const reach = new Map<string, number>();
  const include = (security: string, since: number): boolean =>
    since < (reach.get(security) ?? Infinity) && Boolean(reach.set(security, since));
  for (const [universe, security, since] of members) if (universes.has(universe)) include(security, since);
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
