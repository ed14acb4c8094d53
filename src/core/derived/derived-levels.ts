import type { Definition } from '../definition/definition';
import { UserError } from '../errors';
import { dayNumber, type IsoDate } from '../values/date';
import { decimal, Decimal, type DecimalText, ZERO } from '../values/decimal';
import { decrement } from './decrement';
import type { LevelSeries, Returns } from './level-series';
import { leverage } from './leverage';

/** One of the underlying's closes, in the return type that is followed. `level` is in the derived index's currency. */
export interface UnderlyingClose {
  readonly date: IsoDate;
  readonly level: Decimal;
  readonly local: Decimal;
}

/**
 * A derived index closes at its base value on the first of these days, and has one level for every return type.
 * Its LOCAL level takes the same rule to the underlying's.
 *
 * @param interestOn The yearly rate that stood at a close, if one did.
 */
export function derivedLevels(
  definition: Definition,
  underlying: readonly UnderlyingClose[],
  interestOn: (date: IsoDate) => DecimalText | undefined,
): LevelSeries {
  const { base } = definition;
  let [level, local] = [decimal(base.value), decimal(base.value)];
  const warnings: string[] = [];
  const closes = underlying.map((today, at) => {
    const previous = underlying[at - 1];
    if (previous) {
      const step = stepFrom(definition, previous.date, today.date, interestOn);
      const next = step(level, previous.level, today.level);
      if (next.isZero() && !level.isZero()) warnings.push(`It fell to 0 on ${today.date}, and stays there.`);
      [level, local] = [next, step(local, previous.local, today.local)];
    }
    return { date: today.date, levels: oneFigure(level), local: oneFigure(local) };
  });
  return { closes, warnings };
}

function oneFigure(level: Decimal): Returns {
  return { price: level, totalReturn: level, netTotalReturn: level };
}

function stepFrom(
  definition: Definition,
  previous: IsoDate,
  today: IsoDate,
  interestOn: (date: IsoDate) => DecimalText | undefined,
): (level: Decimal, before: Decimal, after: Decimal) => Decimal {
  const days = dayNumber(today) - dayNumber(previous);
  const series = definition.leverage?.interest;
  const interest = series === undefined ? '0' : interestOn(previous);
  if (interest === undefined) {
    throw new UserError(
      'MISSING_INTEREST',
      `There is no ${series} rate on or before ${previous}. Import one in an interest_rates file, or give the index a later base date.`,
    );
  }
  return (level, before, after) => {
    // An underlying that has fallen to 0 stands still.
    const move = before.isZero() ? ZERO : after.div(before).minus(1);
    let next = level;
    if (definition.decrement) next = decrement(definition.decrement, level, move, days);
    if (definition.leverage) next = leverage(definition.leverage, level, move, days, interest);
    return next.gt(0) ? next : ZERO;
  };
}
