import type { DecimalText } from '../values/decimal';
import type { Instant } from './london-time';

export type TickKind = 'price' | 'rate';

export interface Tick {
  readonly kind: TickKind;
  /** A security's id, or a currency. */
  readonly subject: string;
  /** A price in the security's currency, or units of the currency for one US dollar. */
  readonly value: DecimalText;
  readonly time: Instant;
  readonly firm: boolean;
}

/** The audience of a tick that any index may use. Otherwise it is the code of the one index that may. */
export const EVERY_INDEX = '';

export interface BookedTick {
  readonly audience: string;
  readonly tick: Tick;
}

/** One day's newest tick of each security and currency. */
export class TickBook {
  private readonly audiences = new Map<string, Record<TickKind, Map<string, BookedTick>>>();
  private readonly unsaved = new Set<BookedTick>();

  constructor(saved: Iterable<BookedTick> = []) {
    for (const { audience, tick } of saved) this.offer(audience, tick);
    this.unsaved.clear();
  }

  /** The newest that an index may use. */
  latest(code: string, kind: TickKind, subject: string): Tick | undefined {
    const shared = this.audiences.get(EVERY_INDEX)?.[kind].get(subject)?.tick;
    const own = this.audiences.get(code)?.[kind].get(subject)?.tick;
    return own && (!shared || own.time > shared.time) ? own : shared;
  }

  /** False for a late tick, which changes nothing. One of the same time corrects the one before. */
  offer(audience: string, tick: Tick): boolean {
    let ticks = this.audiences.get(audience);
    if (!ticks) this.audiences.set(audience, (ticks = { price: new Map(), rate: new Map() }));
    const former = ticks[tick.kind].get(tick.subject);
    if (former && former.tick.time > tick.time) return false;
    if (former) this.unsaved.delete(former);
    const booked = { audience, tick };
    ticks[tick.kind].set(tick.subject, booked);
    this.unsaved.add(booked);
    return this.latest(audience, tick.kind, tick.subject) === tick;
  }

  /** What has changed since the last call. */
  takeUnsaved(): BookedTick[] {
    const unsaved = [...this.unsaved];
    this.unsaved.clear();
    return unsaved;
  }
}
