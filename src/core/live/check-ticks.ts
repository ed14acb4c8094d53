import { UserError } from '../errors';
import { type Currency, majorUnit } from '../values/currency';
import type { Instant, LondonDay } from './london-time';
import type { Tick } from './tick-book';

/** How far a sender's clock may run ahead. Until its time comes, such a tick makes the true ones late. */
const CLOCK_SKEW_MS = 2000;
const FAULTS_NAMED = 10;

export interface TickBatch {
  readonly prices: readonly Tick[];
  readonly rates: readonly Tick[];
}

/** What the sender may know to exist. */
export interface Known {
  security(id: string): boolean;
  currency(code: Currency): boolean;
}

/** Refuses the whole batch if any tick is wrong, naming the first few. */
export function checkTicks(batch: TickBatch, known: Known, today: LondonDay, now: Instant): void {
  const faults: string[] = [];
  let count = 0;
  for (const list of ['prices', 'rates'] as const) {
    batch[list].forEach((tick, at) => {
      const fault = subjectFault(tick, known) ?? valueFault(tick) ?? timeFault(tick, today, now);
      if (fault && ++count <= FAULTS_NAMED) faults.push(`${list}[${at}]: ${fault}`);
    });
  }
  if (count === 0) return;
  if (count > FAULTS_NAMED) faults.push(`And ${count - FAULTS_NAMED} more.`);
  throw new UserError('BAD_TICKS', ['No tick of the batch was taken.', ...faults].join('\n'));
}

function subjectFault({ kind, subject }: Tick, known: Known): string | undefined {
  if (kind === 'price') {
    if (known.security(subject)) return undefined;
    return `there is no security ${JSON.stringify(subject)}. Give its id, as in the securities file.`;
  }
  if (subject === 'USD') return 'rates are for one US dollar, so USD has none. Leave it out.';
  if (majorUnit(subject) !== subject) return `${subject} is a minor unit. Give the rate of ${majorUnit(subject)}.`;
  return known.currency(subject)
    ? undefined
    : `no ${subject} rate has been published. Check the code, or leave it out.`;
}

function valueFault({ kind, subject, value }: Tick): string | undefined {
  if (value[0] !== '-' && /[1-9]/.test(value)) return undefined;
  return `the ${kind} of ${subject} is ${value}, but must be above 0.`;
}

function timeFault({ subject, time }: Tick, today: LondonDay, now: Instant): string | undefined {
  if (Number.isNaN(time)) return `${subject} has no time. Give one to the tick or to the batch.`;
  if (time > now + CLOCK_SKEW_MS) {
    return `${subject} is timed ${shown(time)}, which is after the server's ${shown(now)}. Check the clock and the zone.`;
  }
  if (time >= today.start && time < today.end) return undefined;
  return `${subject} is timed ${shown(time)}, which is not on ${today.date} in London. Send only today's ticks.`;
}

function shown(time: Instant): string {
  return new Date(time).toISOString();
}
