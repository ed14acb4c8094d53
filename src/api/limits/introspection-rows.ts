import type { Step } from './plan-operation';

/** Generous averages. The introspection query that tools send stays far below the limit, and many copies of it do not. */
const AVERAGE_ROWS: Readonly<Record<string, number>> = {
  fields: 10,
  directives: 10,
  locations: 5,
  enumValues: 3,
  args: 1,
  inputFields: 1,
  interfaces: 1,
  possibleTypes: 1,
};

export function introspectionRows({ parent, field }: Step, typeCount: number): number | undefined {
  if (!parent.name.startsWith('__')) return undefined;
  return field.name === 'types' ? typeCount : AVERAGE_ROWS[field.name];
}
