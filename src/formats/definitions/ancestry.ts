import type { Definition } from '../../core/definition/definition';
import { compareText } from '../../core/values/order';

/** An index and its ancestors, nearest first. A circle ends with the code that repeats. */
export function ancestry(
  code: string,
  definitions: ReadonlyMap<string, Definition>,
  below: readonly string[] = [],
): string[] {
  const index = below.includes(code) ? undefined : definitions.get(code);
  const parent = index?.parent ?? index?.underlying?.index;
  return parent === undefined ? [...below, code] : ancestry(parent, definitions, [...below, code]);
}

/** Each after the one that it draws on or is derived from, and otherwise by code. */
export function ancestorsFirst(definitions: ReadonlyMap<string, Definition>): Definition[] {
  const depths = new Map([...definitions.keys()].map((code) => [code, ancestry(code, definitions).length]));
  const depth = ({ code }: Definition): number => depths.get(code) ?? 0;
  return [...definitions.values()].sort((a, b) => depth(a) - depth(b) || compareText(a.code, b.code));
}
