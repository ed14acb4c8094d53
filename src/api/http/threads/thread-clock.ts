import { readFileSync } from 'node:fs';

/**
 * Milliseconds that pass while this thread works or waits for the database. They leave out its wait for a core, which
 * is other people's doing, where the system tells of that: Linux does.
 */
export function threadClock(): number {
  return performance.now() - waitedForCore();
}

function waitedForCore(): number {
  try {
    return Number(readFileSync('/proc/thread-self/schedstat', 'latin1').split(' ')[1]) / 1e6 || 0;
  } catch {
    return 0;
  }
}
