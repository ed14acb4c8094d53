import { majorUnit, unitsPerMajor } from '../values/currency';
import { fromDayNumber } from '../values/date';
import { type Finding, rounded } from './finding';
import { actionsWithin, currencyOn, hasLeftUniverses, type SecurityRecord, splitFactor } from './security-record';
import type { Step } from './series-scan';

const ABOUT_100 = { least: 70, most: 140 };
/** Markets seldom move a price this many times in a day, so any such move is worth a look. */
const ALWAYS_SUSPECT = 2.5;
/** They do halve one now and then, so a smaller move must be close to a usual ratio: 2 for 1, 1 for 2, or 3 for 2. */
const USUAL_RATIOS = [
  { ratio: 1 / 2, within: 0.06 },
  { ratio: 2, within: 0.06 },
  { ratio: 2 / 3, within: 0.015 },
];

/** A close that moves about 100 times, or as it would on a split, with nothing on file to explain it. */
export function priceJump(record: SecurityRecord, step: Step): Finding | undefined {
  const [before, date] = [fromDayNumber(step.from.day), fromDayNumber(step.to.day)];
  const [was, is] = [currencyOn(record, before), currencyOn(record, date)];
  const actions = actionsWithin(record, step);
  if (majorUnit(was) !== majorUnit(is) || actions.some(splitFactor)) return undefined;

  const ratio = step.to.value / unitsPerMajor(is) / (step.from.value / unitsPerMajor(was));
  const times = Math.max(ratio, 1 / ratio);
  const subject = record.security;
  const move = `${subject} moves from ${rounded(step.from.value)} on ${before} to ${rounded(step.to.value)} on ${date}`;
  if (times >= ABOUT_100.least && times <= ABOUT_100.most) {
    const message = `${move}, about 100 times. Check for pence and pounds: its prices should be in ${is}.`;
    return { code: 'PRICE_UNIT_JUMP', subject, date, message };
  }
  const usual = USUAL_RATIOS.some((split) => Math.abs(ratio / split.ratio - 1) <= split.within);
  // Users seldom keep up the actions of a line that no index can hold.
  const suspect = times >= ALWAYS_SUSPECT || (usual && !hasLeftUniverses(record, date));
  if (actions.length > 0 || !suspect) return undefined;
  const message =
    `${move}, ${rounded(times, 2)} times ${ratio < 1 ? 'lower' : 'higher'}, with no action. ` +
    `Check for a wrong price, or a ${ratio < 1 ? 'split' : 'consolidation'} that is missing or has another ex-date.`;
  return { code: 'PRICE_JUMP', subject, date, message };
}
