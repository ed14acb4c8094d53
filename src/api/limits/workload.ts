/** An operation below this share of the capacity is light, and never waits. */
const LIGHT_SHARE = 0.01;

/** Keeps the cost of the heavy operations under way within a capacity, and so bounds memory. They wait in order. */
export class Workload {
  private running = 0;
  private readonly waiting: { cost: number; start: () => void }[] = [];

  constructor(private readonly capacity: number) {}

  /** Waits for room. The function that it gives must be called once, when the work is over. */
  async enter(cost: number): Promise<() => void> {
    if (cost < this.capacity * LIGHT_SHARE) return () => undefined;
    await new Promise<void>((start) => {
      this.waiting.push({ cost, start });
      this.admit();
    });
    return () => {
      this.running -= cost;
      this.admit();
    };
  }

  private admit(): void {
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      if (this.running > 0 && this.running + next.cost > this.capacity) return;
      this.waiting.shift();
      this.running += next.cost;
      next.start();
    }
  }
}
