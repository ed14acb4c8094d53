import { majorUnit } from '../values/currency';
import { fromDayNumber } from '../values/date';
import { type Finding, rounded } from './finding';
import type { Surroundings } from './priced-event';
import { actionsWithin, currencyOn, type SecurityRecord, splitsFactor } from './security-record';

/** In logarithms. Between currencies that are nearer than this, a day's ordinary move hides the change. */
const LEAST_VISIBLE_RATE = Math.log(1.03);
const MOST_OWN_MOVE = Math.log(1.4);

/** The rows on which a security's currency differs from the row before. */
export function currencyChanges({ currencies }: SecurityRecord): SecurityRecord['currencies'] {
  return currencies.filter(({ currency }, at) => at > 0 && currency !== currencies[at - 1]!.currency);
}

/** A change of currency that the closes either side of it do not follow. */
export function currencyNotFollowed(
  record: SecurityRecord,
  { date, currency }: SecurityRecord['currencies'][number],
  { closes, rateOn }: Surroundings,
): Finding | undefined {
  const { security: subject } = record;
  const { before: from, after: to } = closes(subject, date);
  if (!from || !to) return undefined;
  const was = currencyOn(record, fromDayNumber(from.day));
  const close = from.value / splitsFactor(actionsWithin(record, { from, to }));
  const [due, seen] = [Math.log(rateOn(date, was, currency)), Math.log(to.value / close)];
  const stayed = Math.abs(due) >= LEAST_VISIBLE_RATE && Math.abs(seen) < Math.min(Math.abs(seen - due), MOST_OWN_MOVE);
  // Between the units of one currency, a close that moves far is a price jump.
  const astray = majorUnit(was) !== majorUnit(currency) && Math.abs(seen - due) > MOST_OWN_MOVE;
  if (!stayed && !astray) return undefined;
  const message =
    `${subject} changes from ${was} to ${currency} on ${date}, but its close goes from ${rounded(from.value)} to ` +
    `${rounded(to.value)}, where about ${rounded(close * Math.exp(due), 4)} was due. ` +
    `Import its closes from that day in ${currency}, or correct the date of the change.`;
  return { code: 'CURRENCY_NOT_FOLLOWED', subject, date, message };
}
