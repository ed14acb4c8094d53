import { registerEnumType } from 'type-graphql';

/** Registers an enum, and has the compiler insist on a description of each value. */
export function describeEnum<Values extends object>(
  values: Values,
  name: string,
  description: string,
  meanings: Record<keyof Values, string>,
): void {
  const valuesConfig = Object.entries(meanings).map(([value, meaning]) => [value, { description: meaning }]);
  registerEnumType(values, { name, description, valuesConfig: Object.fromEntries(valuesConfig) });
}
