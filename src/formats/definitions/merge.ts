import { isMapping, type Mapping } from './yaml-file';

/** Each of these is one choice among several. */
const WHOLE = ['weighting', 'rankBy'];

/** Mappings merge key by key, anything else replaces, and null removes. A new capping method starts afresh. */
export function merge(base: Mapping, changes: Mapping): Mapping {
  const merged = new Map(changes.method !== undefined && changes.method !== base.method ? [] : Object.entries(base));
  for (const [key, value] of Object.entries(changes)) {
    const former = merged.get(key);
    if (value === null) merged.delete(key);
    else
      merged.set(key, isMapping(value) ? merge(isMapping(former) && !WHOLE.includes(key) ? former : {}, value) : value);
  }
  return Object.fromEntries(merged);
}

/** `mapping` less whatever `overrides` sets. */
export function without(mapping: Mapping, overrides: Mapping): Mapping {
  return Object.fromEntries(
    Object.entries(mapping).flatMap(([key, value]): [string, unknown][] => {
      const override = overrides[key];
      if (override === undefined) return [[key, value]];
      return isMapping(value) && isMapping(override) ? [[key, without(value, override)]] : [];
    }),
  );
}
