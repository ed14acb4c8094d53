import type { Rules } from '../definition/rules';
import { freeFloatOf } from '../float/free-float';
import type { Line } from '../market/line';
import { addMonths, type IsoDate } from '../values/date';
import { decimal } from '../values/decimal';
import { percent } from '../values/wording';
import type { Finding } from './screen';

const BAR_MONTHS = 6;
const LOW_FLOAT = '0.15';
const LOW_FLOAT_BAR_MONTHS = 12;

/** FTSE Environmental Opportunities Index Series, rules 6.2.3 and 6.2.4, which we apply to every index. */
export function reentry({ takeover, stakes }: Line, rules: Rules, implemented: IsoDate): Finding | undefined {
  if (!takeover) return undefined;
  const then = { freeFloat: takeover.freeFloat, stakes: stakes?.filter(({ date }) => date <= takeover.date) };
  const float = decimal(freeFloatOf(then, rules.floatBands));
  const until = addMonths(takeover.date, float.lte(LOW_FLOAT) ? LOW_FLOAT_BAR_MONTHS : BAR_MONTHS);
  if (implemented >= until) return undefined;
  const text = `it was taken over on ${takeover.date} with a free float of ${percent(float)}, and cannot come back before ${until}`;
  return { passed: false, rule: 'reentry', text };
}
