import type { Definition } from '../../core/definition/definition';
import type { Fault } from './faults';

const COMMON_KEYS = ['code', 'name', 'description', 'currency', 'base', 'external'];

type Keys = Pick<Definition, 'external' | 'underlying' | 'decrement' | 'leverage'>;

/** The faults of an external or a derived index. `written` is every key that it has. */
export function* checkLevelsOnly(
  { external, underlying, decrement, leverage }: Keys,
  written: readonly string[],
): Generator<Fault> {
  if (!external && !underlying) {
    yield {
      path: ['underlying'],
      cause: 'is missing',
      remedy: 'Name the index to derive from, as `underlying: { index: EO100 }`.',
    };
    return;
  }
  const allowed = [...COMMON_KEYS, ...(external ? ['calendar'] : ['underlying', 'decrement', 'leverage'])];
  const because = external
    ? 'an external index, whose closes are loaded'
    : "a derived index, which is worked out from its underlying's closes";
  for (const key of written.filter((each) => !allowed.includes(each)))
    yield { path: [key], cause: `cannot apply to ${because}`, remedy: 'Remove it, or set it to null.' };
  if (external) return;
  if (!decrement === !leverage)
    yield { path: ['underlying'], cause: 'needs one rule', remedy: 'Give either `decrement` or `leverage`.' };
  if (decrement && (decrement.rate === undefined) === (decrement.points === undefined))
    yield {
      path: ['decrement'],
      cause: 'needs one amount',
      remedy: 'Give either `rate` or `points`, and set the other to null.',
    };
}
