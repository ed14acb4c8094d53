import { majorUnit, unitsPerMajor } from '../values/currency';
import { fromDayNumber } from '../values/date';
import { describeRatio, type Finding, rounded, times } from './finding';
import {
  actionsWithin,
  currencyOn,
  hasLeftUniverses,
  type MemberRecord,
  splitFactor,
  splitsFactor,
  SUSPENDING,
} from './security-record';
import { REACH_DAYS, type Step } from './series-scan';

const ABOUT_100 = { least: 70, most: 140 };
/** Markets seldom move a price this many times in a day, so any such move is worth a look. */
const ALWAYS_SUSPECT = 2.5;
/** They do halve one now and then, so a smaller move must be close to a usual ratio: 2 for 1, 1 for 2, or 3 for 2. */
const USUAL_RATIOS = [
  { ratio: 1 / 2, within: 0.06 },
  { ratio: 2, within: 0.06 },
  { ratio: 2 / 3, within: 0.015 },
];

export function isAbout100(ratio: number): boolean {
  return ratio >= ABOUT_100.least && ratio <= ABOUT_100.most;
}

/** A close that moves about 100 times, or as it would on a split, with nothing on file to explain it. */
export function priceJump(record: MemberRecord, step: Step): Finding | undefined {
  const [before, date] = [fromDayNumber(step.from.day), fromDayNumber(step.to.day)];
  const [was, is] = [currencyOn(record, before), currencyOn(record, date)];
  const actions = actionsWithin(record, step);
  // A split between closes that are near enough has a check of its own.
  const isBreak = step.to.day - step.from.day > REACH_DAYS;
  const split = actions.some(splitFactor);
  if (majorUnit(was) !== majorUnit(is) || (split && !isBreak)) return undefined;

  const ratioTo = (price: number): number =>
    (step.to.value * splitsFactor(actions)) / unitsPerMajor(is) / (price / unitsPerMajor(was));
  const ratio = ratioTo(step.from.value);
  const subject = record.security;
  const move = `${subject} moves from ${rounded(step.from.value)} on ${before} to ${rounded(step.to.value)} on ${date}`;
  if (isAbout100(times(ratio)) && !isBreak) {
    const message = `${move}, about 100 times. Check for pence and pounds: its prices should be in ${is}.`;
    return { code: 'PRICE_UNIT_JUMP', subject, date, message };
  }
  const halts = actions.filter(({ type }) => SUSPENDING.includes(type));
  if (actions.some((action) => !halts.includes(action) && !splitFactor(action))) return undefined;
  // Users seldom keep up the actions of a line that no index can hold.
  const kept = !hasLeftUniverses(record, date);
  // Months apart, closes come near a usual ratio by chance, unless trading had stopped.
  const ratiosTell = kept && (!isBreak || halts.length > 0);
  const isSuspect = (moved: number): boolean =>
    (times(moved) >= ALWAYS_SUSPECT && (kept || !isBreak)) ||
    (ratiosTell && USUAL_RATIOS.some((usual) => Math.abs(moved / usual.ratio - 1) <= usual.within));
  // A line that was written down when it was suspended may come back at that price.
  const heldAt = halts.find(({ price }) => price !== null)?.price ?? step.from.value;
  if (!isSuspect(ratio) || !(heldAt > 0 ? isSuspect(ratioTo(heldAt)) : ratio > 1)) return undefined;
  const onFile = split ? 'than the splits on file make it' : halts.length > 0 ? 'across a suspension' : undefined;
  const message =
    `${move}, ${describeRatio(ratio)}${onFile ? ` ${onFile}` : ', with no action'}. ` +
    `Check for a wrong price, or a ${ratio < 1 ? 'split' : 'consolidation'} that is missing or has another ex-date.`;
  return { code: 'PRICE_JUMP', subject, date, message };
}
