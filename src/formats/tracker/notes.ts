import type { DecimalText } from '../../core/values/decimal';
import type { AmendmentRow } from './sections';

/** What the layout has no column for is said in the notes, in words that are read back. */

const LAUNCH = 'At launch: ';
const SUSPENSION = 'Suspended, and held at the adjusted price from this close';
const FACTORS = /^Capping factor from (\d+(?:\.\d+)?) to (\d+(?:\.\d+)?)/;

export function launchNote(reason: string): string {
  return LAUNCH + reason;
}

/** Its price is that day's close, since there is no previous one. */
export function isLaunch({ code, notes }: AmendmentRow): boolean {
  return code === 'CA' && notes?.startsWith(LAUNCH.trim()) === true;
}

export function suspensionNote(): string {
  return SUSPENSION;
}

/** Its price is a gain or a loss to the index, and moves no divisor. */
export function isSuspension({ code, notes }: AmendmentRow): boolean {
  return code === 'CX' && notes === SUSPENSION;
}

export function factorNote(before: DecimalText, after: DecimalText): string {
  return `Capping factor from ${before} to ${after}`;
}

export function factorsOf({ code, notes = '' }: AmendmentRow): { before?: DecimalText; after?: DecimalText } {
  const [, before, after] = (code === 'SW' && FACTORS.exec(notes)) || [];
  return { before, after };
}
