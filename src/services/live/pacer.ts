import { setTimeout } from 'node:timers/promises';

/** Runs one task at a time, with a least time between starts. All who ask before a run starts share it. */
export class Pacer {
  private last: Promise<unknown> = Promise.resolve();
  private next: Promise<void> | undefined;
  private startedAt = -Infinity;

  constructor(
    private readonly intervalMs: number,
    private readonly task: () => Promise<void>,
  ) {}

  /** Settles as a run that starts after this call does. */
  run(): Promise<void> {
    if (this.next) return this.next;
    const next = this.last.then(async () => {
      const wait = this.startedAt + this.intervalMs - performance.now();
      if (wait > 0) await setTimeout(wait);
      this.next = undefined;
      this.startedAt = performance.now();
      await this.task();
    });
    this.last = next.catch(() => undefined);
    return (this.next = next);
  }

  /** Waits for the runs asked for so far. */
  async idle(): Promise<void> {
    await this.last;
  }
}
