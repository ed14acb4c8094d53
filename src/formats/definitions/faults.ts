import { closest, distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import { listOf } from '../../core/values/wording';
import type { Problem } from '../records';
import type { KeyPath, YamlFile } from './yaml-file';

/** What is wrong with one key. `cause` follows the key's name, as in "must be above zero". */
export interface Fault {
  readonly path: KeyPath;
  readonly cause: string;
  readonly remedy?: string;
}

export function toProblem(file: YamlFile, { path, cause, remedy }: Fault): Problem {
  const key = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
  return { file: file.file, line: file.lineOf(path), cause: `\`${key.slice(1)}\` ${cause}.`, remedy };
}

export function didYouMean(word: string, known: readonly string[]): string | undefined {
  const nearest = known.length > 0 ? closest(word, known) : undefined;
  return nearest && distance(word.toLowerCase(), nearest.toLowerCase()) <= 2
    ? `Did you mean \`${nearest}\`?`
    : undefined;
}

const EXPECTED: Record<string, string> = { object: 'a mapping of keys', boolean: 'true or false', string: 'text' };

/** Parses, or adds the faults in our own words. */
export function parseWith<Output>(schema: z.ZodType<Output>, input: unknown, faults: Fault[]): Output | undefined {
  const knownKeys = new Map<string, string[]>();
  const result = schema.safeParse(input, {
    reportInput: true,
    error(issue) {
      if (issue.code === 'unrecognized_keys') {
        const shape = (issue.inst as z.ZodObject | undefined)?.shape ?? {};
        for (const key of issue.keys) knownKeys.set(key, Object.keys(shape));
      }
      if (issue.code === 'invalid_value') return `must be ${listOf(issue.values.map(String))}`;
      if (issue.code === 'invalid_type') return `must be ${EXPECTED[issue.expected] ?? issue.expected}`;
      if (issue.code === 'invalid_union') return issue.errors[0]?.[0]?.message;
      return undefined;
    },
  });
  for (const issue of result.error?.issues ?? []) {
    const { path, input: given } = issue;
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) {
        const known = knownKeys.get(key) ?? [];
        const remedy = didYouMean(key, known) ?? `The keys here are ${listOf(known, 'and')}.`;
        faults.push({ path: [...path, key], cause: 'is not a key that belongs here', remedy });
      }
    } else if (given === undefined) {
      faults.push({ path, cause: 'is missing', remedy: 'Add it.' });
    } else {
      const remedy = typeof given === 'string' ? `Replace "${given.slice(0, 60)}".` : undefined;
      faults.push({ path, cause: issue.message, remedy });
    }
  }
  return result.data;
}
