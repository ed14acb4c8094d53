import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sql } from '../../store/connection/database';
import { type Head, readHead } from '../../store/serving/head';

export type { Head };

const POLL_INTERVAL_MS = 200;

export type HeadListener = (head: Head, previous: Head) => void;

/**
 * Learns of publications and revocations by asking the primary. A notification could arrive after the request that
 * needed it, and is lost with its connection; a question asked after the request came in cannot be out of date.
 */
export class HeadWatcher {
  /** The last answer, which may be old. */
  seen: Head | undefined;
  private reading: Promise<Head> | undefined;
  private queued: Promise<Head> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = new Set<HeadListener>();

  constructor(private readonly primary: Sql) {}

  /** The head at some moment after this call. All who ask before a statement starts share it. */
  current(): Promise<Head> {
    // The wait lets the other requests that have already arrived join in.
    return (this.queued ??= Promise.allSettled([this.reading])
      .then(() => nextTurn())
      .then(() => {
        this.queued = undefined;
        return this.read();
      }));
  }

  /** Calls the listener soon after each new publication or revocation. Returns a function that stops it. */
  onChange(listener: HeadListener): () => void {
    this.listeners.add(listener);
    // While the store is down there is no news; the poll after its return catches up.
    this.timer ??= setInterval(() => void this.current().catch(() => undefined), POLL_INTERVAL_MS).unref();
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size === 0) this.stop();
    };
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private read(): Promise<Head> {
    this.reading = readHead(this.primary)
      .then((head) => this.note(head))
      .finally(() => (this.reading = undefined));
    return this.reading;
  }

  private note(head: Head): Head {
    const previous = this.seen;
    this.seen = head;
    if (previous && (previous.stamp !== head.stamp || previous.revocations !== head.revocations)) {
      for (const listener of this.listeners) listener(head, previous);
    }
    return head;
  }
}
