import { Decimal } from '../../core/values/decimal';
import type { FileReport } from '../file-report';
import type { Bar, Terms } from './bar';

/** The ratio of two rounded closes wavers by this much, and by more where the adjusted one is tiny. */
const WAVER = '0.0002';
const LAST_PLACE = '0.0001';
/** A step of 11 for 10 is a split, but one of 21 for 20 is as likely to be a dividend. */
const LARGEST_TERM = 10;

/**
 * Norgate puts an adjusted dividend on the trading day before its ex-date, and shows a split only as a step in the
 * ratio of the two closes.
 */
export function norgateEvents(histories: readonly (readonly Bar[])[], report: FileReport): void {
  for (const bars of histories) {
    const days = bars.filter(({ close, date }, at) => close && date !== bars[at - 1]?.date);
    const dividends = days.map(({ dividend }) => dividend);
    for (const bar of bars) bar.dividend = undefined;
    for (const [at, before] of days.entries()) {
      const bar = days[at + 1];
      const dividend = dividends[at];
      if (bar) Object.assign(bar, { dividend, split: splitBetween(before, bar, dividend, report) });
      else if (dividend) {
        const cause = `The dividend of ${dividend} is left out: it goes ex on the next trading day, which the file does not reach.`;
        report.warning({ line: before.line, cause, remedy: 'Import a file that runs at least a day further.' });
      }
    }
  }
}

function splitBetween(before: Bar, bar: Bar, dividend: string | undefined, report: FileReport): Terms | undefined {
  if (!before.adjusted || !bar.adjusted) return undefined;
  const step = new Decimal(before.close!).div(before.adjusted).times(bar.adjusted).div(bar.close!);
  const waver = new Decimal(LAST_PLACE).div(Decimal.min(before.adjusted, bar.adjusted)).plus(WAVER);
  // In a file adjusted for total return, a dividend of 2 on a close of 100 is a step of 100 ÷ 98.
  const steps = [step, ...(dividend ? [step.minus(step.times(dividend).div(before.close!))] : [])];
  for (const some of steps) {
    const [more, fewer] = (some.lt(1) ? some.pow(-1) : some).toFraction(LARGEST_TERM) as [Decimal, Decimal];
    const [shares, old] = some.lt(1) ? [fewer, more] : [more, fewer];
    if (some.times(old).div(shares).minus(1).abs().gt(waver)) continue;
    return shares.eq(old) ? undefined : [shares.toString(), old.toString()];
  }
  report.doubt(
    {
      line: bar.line,
      cause: `The ratio of ${bar.security}'s two closes moves on ${bar.date}, for a dividend or another event that the file does not state.`,
      remedy: 'Export it adjusted for capital reconstructions only, or import such events from another file.',
    },
    `step ${bar.security}`,
  );
  return undefined;
}
