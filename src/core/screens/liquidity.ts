import type { Screens } from '../definition/rules';
import { addDays, addMonths, type IsoDate } from '../values/date';
import { comparable, decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Candidate, Finding, Screen, Screening } from './screen';
import { warnOfNoVolumes } from './traded-value';
import { monthKey, type TradedMonth, volumeOf } from './trading-record';

type Rule = NonNullable<Screens['liquidity']>;

/**
 * FTSE Environmental Opportunities AIM Index, rule 5.3. Every line is tested at the annual review. At the others a
 * constituent is not, and another line keeps its annual result, unless its record was too short for one.
 */
export const liquidity: Screen<Rule> = (rule, candidate, screening) => {
  const { line, held } = candidate;
  const cutOff = screening.market.state.rates.date;
  // A launch has no test, so nor has a cut-off that falls on its day.
  if (screening.occasion !== 'review' || (held && cutOff === screening.launched)) return undefined;
  if (screening.month === rule.annualReview) return test(rule, candidate, held, cutOff, screening);
  if (held) return undefined;

  const annual = lastAnnualCutOff(rule, screening);
  if (!hasFullRecord(candidate, annual, screening)) return test(rule, candidate, false, cutOff, screening);
  const wasHeld = screening.tradingRecord.get(monthKey(annual))?.get(line.id)?.held ?? false;
  return test(rule, candidate, wasHeld, annual, screening);
};

/** A date in the month of that cut-off. */
function lastAnnualCutOff({ annualReview }: Rule, { scheduledCutOff, month }: Screening): IsoDate {
  return addMonths(scheduledCutOff, -((month - annualReview + 12) % 12));
}

function hasFullRecord({ line }: Candidate, end: IsoDate, { market }: Screening): boolean {
  const firstDay = market.calendar.next(addDays(`${monthKey(end, -11)}-01`, -1));
  return line.firstPriced !== undefined && line.firstPriced <= firstDay;
}

function test(rule: Rule, candidate: Candidate, held: boolean, end: IsoDate, screening: Screening): Finding {
  const { line } = candidate;
  const isNew = !held && !hasFullRecord(candidate, end, screening);
  if (isNew && line.priceRows < rule.minDays) {
    return {
      passed: false,
      rule: 'liquidity',
      text: `it has traded on ${line.priceRows} days; a new line needs ${rule.minDays}`,
    };
  }
  const months = Array.from({ length: 12 }, (_, back) => monthKey(end, -back))
    .filter((month) => month >= monthKey(line.firstPriced ?? end))
    .map((month) => screening.tradingRecord.get(month)?.get(line.id))
    .filter((month) => !month?.suspended);
  if (months.length > 0 && months.every((month) => !month?.volume && !month?.fractionalVolume)) {
    warnOfNoVolumes(line, screening);
  }
  const liquid = months.filter((month) => month && turnsOver(month, rule)).length;
  const ofTwelve = isNew ? 12 : held ? rule.monthsToStay : rule.monthsToEnter;
  const needed = Math.ceil((ofTwelve * months.length) / 12);
  const who = isNew ? "a line with under twelve months' record" : held ? 'a constituent' : 'a newcomer';
  const text =
    `it turned over ${percent(rule.monthlyTurnover)} or more of its investable shares in ${liquid} of ` +
    `${months.length} months to ${monthKey(end)}; ${who} needs ${needed}`;
  return { passed: liquid >= needed, rule: 'liquidity', text };
}

function turnsOver(month: TradedMonth, rule: Rule): boolean {
  const { shares, investability } = month;
  if (shares === undefined || investability === undefined) return false;
  return volumeOf(month).gte(comparable(decimal(shares).times(investability).times(rule.monthlyTurnover)));
}
