import type { Definition } from '../../core/definition/definition';

/** One key of a definition, as it was and as it is. A side on which the key is not set is undefined. */
export interface KeyChange {
  readonly key: string;
  readonly before?: string;
  readonly after?: string;
}

/** It compares what the files come to, so an inherited key counts and a comment does not. */
export function definitionChanges(before: Definition, after: Definition): KeyChange[] {
  return differences(keysOf(before), keysOf(after));
}

export function describeKeyChange({ key, before, after }: KeyChange): string {
  return `${key}: ${before ?? 'not set'} → ${after ?? 'not set'}`;
}

function differences(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): KeyChange[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((key) => ({ key, before: before.get(key), after: after.get(key) }))
    .filter((change) => change.before !== change.after);
}

/** An amendment holds the whole rules, of which only those that it changes are its keys. */
function keysOf({ rules, amendments, ...identity }: Definition): Map<string, string> {
  const keys = new Map(leaves({ ...identity, source: undefined, ...rules }));
  let former = new Map(leaves(rules));
  for (const { from, rules: amended } of amendments) {
    const latter = new Map(leaves(amended));
    for (const { key, after } of differences(former, latter)) keys.set(`amendments[${from}].${key}`, after ?? 'null');
    former = latter;
  }
  return keys;
}

function leaves(value: unknown, key = ''): [key: string, value: string][] {
  if (value === undefined || value === null) return [];
  if (typeof value !== 'object') return [[key, String(value as string)]];
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([name, inner]) => leaves(inner, key ? `${key}.${name}` : name));
  }
  if (value.every((item) => typeof item !== 'object')) return [[key, `[${value.join(', ')}]`]];
  return value.flatMap((item, at) => leaves(item, `${key}[${at}]`));
}
