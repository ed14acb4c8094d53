import { setTimeout } from 'node:timers/promises';

const PATIENCE_MS = 60_000;

/** Asks until the answer is truthy. An error counts as not yet. */
export async function until<Value>(ask: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let cause: unknown; ; await setTimeout(10)) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${ask}`, { cause });
  }
}
