import { resolve } from 'node:path';

/** `describe` for tests on outside data, which is not part of the project. They skip without GROUNDRULES_CASES. */
export const describeWithCases = process.env.GROUNDRULES_CASES ? describe : describe.skip;

/** Safe to call in a skipped block, whose body still runs. */
export function casePath(...parts: string[]): string {
  return resolve(process.env.GROUNDRULES_CASES ?? 'cases', ...parts);
}
