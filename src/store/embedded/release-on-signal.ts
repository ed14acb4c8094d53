const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const releases = new Set<() => Promise<void>>();

function onSignal(signal: NodeJS.Signals): void {
  // A command with a handler of its own closes the store when it is ready to.
  if (process.listenerCount(signal) > 1) return;
  stopListening();
  void Promise.allSettled([...releases].map((release) => release())).then(() => process.kill(process.pid, signal));
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Holds back a signal that would end the process until `release` has run. Returns a function that cancels this. */
export function releaseOnSignal(release: () => Promise<void>): () => void {
  // First in line, so that a handler added with `once` is still there to be counted.
  if (releases.size === 0) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  releases.add(release);
  return () => {
    releases.delete(release);
    if (releases.size === 0) stopListening();
  };
}
