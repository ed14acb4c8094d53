/** A value that changes, for any number of followers. None has a queue: each takes the newest when it is ready. */
export class Latest<Value> {
  private value: Value | undefined;
  private readonly wakers = new Set<{ wake?: () => void }>();

  get followed(): boolean {
    return this.wakers.size > 0;
  }

  set(value: Value): void {
    this.value = value;
    for (const { wake } of this.wakers) wake?.();
  }

  /**
   * It is no generator, since one that is waiting cannot be ended.
   *
   * @param pick The event that a value gives this follower, or undefined for none.
   */
  follow<Event>(pick: (value: Value) => Event | undefined): AsyncIterableIterator<Event> {
    const waker: { wake?: () => void } = {};
    this.wakers.add(waker);
    const events: AsyncIterableIterator<Event> = {
      [Symbol.asyncIterator]: () => events,
      next: async () => {
        while (this.wakers.has(waker)) {
          const event = this.value === undefined ? undefined : pick(this.value);
          if (event !== undefined) return { done: false, value: event };
          await new Promise<void>((wake) => (waker.wake = wake));
        }
        return { done: true, value: undefined };
      },
      return: () => {
        this.wakers.delete(waker);
        waker.wake?.();
        return Promise.resolve({ done: true, value: undefined });
      },
    };
    return events;
  }
}
