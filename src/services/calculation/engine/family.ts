import { createHash } from 'node:crypto';
import type { Definition } from '../../../core/definition/definition';
import { ENGINE_VERSION } from '../../../core/engine/engine';

/** An index with its ancestors, which must be run for it to run. */
export interface Family {
  readonly definition: Definition;
  /** The root first and the index itself last. */
  readonly line: readonly Definition[];
  /** That of the index that it is derived from, whose results it reads and so need not run. */
  readonly underlying?: Family;
  /** Changes with the definition of any of them. */
  readonly hash: string;
}

/** `definitions` must have each after its parent or underlying. */
export function familiesOf(definitions: readonly Definition[]): Map<string, Family> {
  const families = new Map<string, Family>();
  for (const definition of definitions) {
    const parent = families.get(definition.parent ?? '');
    const underlying = families.get(definition.underlying?.index ?? '');
    const hash = createHash('sha256')
      .update(JSON.stringify([(parent ?? underlying)?.hash, definition]))
      .digest('hex');
    families.set(definition.code, { definition, line: [...(parent?.line ?? []), definition], underlying, hash });
  }
  return families;
}

/** The families of these and of their ancestors, each parent first. */
export function withAncestors(chosen: readonly Family[]): Family[] {
  return [...familiesOf([...new Set(chosen.flatMap(({ line }) => line))]).values()];
}

export function indexOwner({ hash }: Family): string {
  return `${ENGINE_VERSION} index ${hash}`;
}

export function marketOwner({ definition }: Family): string {
  return `${ENGINE_VERSION} market ${definition.calendar ?? ''}`;
}

/** The checkpoints that must share a date for these to resume from it. */
export function ownersOf(chosen: readonly Family[]): string[] {
  return [...new Set(withAncestors(chosen).flatMap((family) => [marketOwner(family), indexOwner(family)]))];
}

/** The last date, no later than `latest`, on which all of them have a checkpoint. */
export function resumeDate(
  chosen: readonly Family[],
  dates: ReadonlyMap<string, ReadonlySet<string>>,
  latest: string,
): string | undefined {
  const [first, ...others] = ownersOf(chosen).map((owner) => dates.get(owner) ?? new Set<string>());
  return [...(first ?? [])]
    .filter((date) => date <= latest && others.every((each) => each.has(date)))
    .sort()
    .at(-1);
}
