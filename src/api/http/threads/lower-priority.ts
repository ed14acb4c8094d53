import { getPriority, setPriority } from 'node:os';

/** It leaves the thread about a tenth of a core that others want, so that its work still ends. */
const NICENESS = 10;

/** Makes this thread give way to the serving thread and the database. */
export function lowerPriority(): void {
  // Only Linux gives each thread a priority. Elsewhere this would slow the serving thread too.
  if (process.platform !== 'linux' || getPriority() >= NICENESS) return;
  try {
    setPriority(NICENESS);
  } catch {
    // A sandbox may forbid it, and the work is as right without.
  }
}
