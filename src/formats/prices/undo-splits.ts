import { Decimal, type DecimalText } from '../../core/values/decimal';
import type { FileReport } from '../file-report';
import { actionOf, type Bar, type Terms, unadjusted, unadjustedVolume } from './bar';

/** A smaller split cannot be told from a day's trading. Before its own day, a step must be larger still. */
const LEAST_STEP = 1.2;
const LEAST_EARLY_STEP = 1.9;
const EARLY_DAYS = 5;
/** A move is a split's step if it is this near to it, as a share of the step on a scale of logarithms. */
const NEARNESS = 0.25;
const SINGLE_PRECISION_DIGITS = 9;

/** Yahoo divides each close and dividend by the splits that came after it, and multiplies the volume. This undoes that. */
export function undoSplits(histories: readonly (readonly Bar[])[], report: FileReport): void {
  for (const bars of histories) {
    const changes = changesOf(bars, report);
    let terms: Terms = ['1', '1'];
    const ratios: DecimalText[] = [];
    for (const bar of bars.toReversed()) {
      while (changes.length > 0 && bar.date < changes.at(-1)!.before) {
        const [shares, old] = changes.pop()!.terms;
        terms = [new Decimal(terms[0]).times(shares).toString(), new Decimal(terms[1]).times(old).toString()];
        ratios.push(new Decimal(terms[0]).div(terms[1]).toString());
      }
      if (terms[0] === terms[1]) continue;
      bar.close &&= asYahooWrites(unadjusted(bar.close, terms), bar.close);
      bar.dividend &&= unadjusted(bar.dividend, terms);
      bar.volume &&= unadjustedVolume(bar.volume, terms);
      const cause = "Yahoo's adjustment for the splits in the file is undone, so that earlier rows are as traded.";
      report.note({ line: bar.line, cause });
    }
    const { security, date, line } = bars.at(-1)!;
    const first = bars.find(({ close }) => close);
    report.claim({ type: 'splits-undone', security, date, line, start: first && { date: first.date, ratios } });
  }
}

/** What to multiply by before each date, in order. Closes that show a split's step were never adjusted for it. */
function changesOf(bars: readonly Bar[], report: FileReport): { before: string; terms: Terms }[] {
  const priced = bars.filter(({ close }) => close);
  const splits = new Map(bars.filter(({ split }) => split).map((bar) => [bar.date, bar]));
  const changes = [...splits.values()].flatMap(({ date, security, split: terms }) => {
    const change = { before: date, terms: terms! };
    const step = stepOf(priced, date, terms!);
    if (!step) return [change];
    const cause = `${security}'s closes before ${step.date} already show its ${actionOf(terms!)} of ${date}, so they are taken as traded.`;
    report.warning({ line: step.line, cause, remedy: 'Check them against another source.' });
    return [change, { before: step.date, terms: [terms![1], terms![0]] as const }];
  });
  return changes.sort((a, b) => a.before.localeCompare(b.before));
}

/** The bar at which the closes move by the split's ratio: its own or, where Yahoo adjusted only a few, one just before. */
function stepOf(priced: readonly Bar[], exDate: string, [shares, old]: Terms): Bar | undefined {
  const size = Math.log(Number(shares) / Number(old));
  const ex = priced.findIndex(({ date }) => date >= exDate);
  const days = Math.abs(size) >= Math.log(LEAST_EARLY_STEP) ? EARLY_DAYS : 0;
  if (Math.abs(size) < Math.log(LEAST_STEP)) return undefined;
  for (let at = ex; at >= Math.max(1, ex - days); at--) {
    const move = Math.log(Number(priced[at - 1]!.close) / Number(priced[at]!.close));
    if (Math.abs(move - size) < NEARNESS * Math.abs(size)) return priced[at];
  }
  return undefined;
}

/** yfinance writes 104.13 as 104.12999725341797. Doing the same keeps a close equal to that of an earlier download. */
function asYahooWrites(close: DecimalText, written: DecimalText): DecimalText {
  const isSingle = written.length > SINGLE_PRECISION_DIGITS + 1 && Math.fround(Number(written)) === Number(written);
  return isSingle ? new Decimal(Math.fround(Number(close))).toString() : close;
}
