import type { IsoDate } from '../../core/values/date';
import { Decimal, type DecimalText, ONE, sum } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import type { FileReport } from '../file-report';
import type { Batches } from '../table/batches';
import { actionOf, termsOf } from './bar';

interface Distribution {
  readonly date: IsoDate;
  readonly security: string;
  readonly line: number;
  /** DISTCD: the kind of event, the means of payment, the frequency and the tax status, a digit each. */
  readonly code?: string;
  readonly amount?: DecimalText;
  /** New ÷ old − 1. */
  readonly priceFactor?: DecimalText;
  readonly shareFactor?: DecimalText;
}

const CASH_DIVIDEND = /^1[23]\d\d$/;
const SPLIT = /^55\d\d$/;
/** Our dividend code for the third digit. */
const FREQUENCIES: Readonly<Record<string, string>> = { 3: 'Q', 4: 'I', 5: 'Y', 6: 'F', 7: 'S' };
/** CRSP writes the factor of a 1-for-3 consolidation as -0.66667. */
const LARGEST_OLD = 100;
const ROUNDING = '0.00001';

/** Gathers CRSP's distributions, since those of one day must be added up, or multiplied. */
export class CrspEvents {
  private readonly all = new Map<string, Distribution>();

  constructor(private readonly report: FileReport) {}

  add(event: Distribution): void {
    const { date, security, line, code, amount = '0', priceFactor = '0', shareFactor = priceFactor } = event;
    if (amount === '0' && priceFactor === '0') return;
    const isDividend = priceFactor === '0' && amount[0] !== '-' && CASH_DIVIDEND.test(code ?? '1200');
    const isSplit = priceFactor !== '0' && priceFactor === shareFactor && ONE.plus(priceFactor).gt(0);
    if (isDividend || (isSplit && (code ? SPLIT.test(code) : amount === '0'))) {
      return void this.all.set([date, security, code, amount, priceFactor].join(), event);
    }
    const cause = `${security}'s distribution of ${date}${code ? `, coded ${code},` : ''} is left out: only cash dividends and splits are read.`;
    this.report.doubt(
      { line, cause, remedy: 'Enter it, and any others like it, in a file of actions.' },
      `code ${code}`,
    );
  }

  addTo(batches: Batches): void {
    const columns = ['ex_date', 'security', 'amount', 'code'];
    const addDividend = batches.of('dividends', columns);
    const addDividendWithBasis = batches.of('dividends', [...columns, 'basis']);
    const addAction = batches.of('actions', ['ex_date', 'security', 'type', 'new', 'old']);
    for (const day of groupBy(this.all.values(), ({ date, security }) => `${date} ${security}`).values()) {
      const { date, security, line } = day[0]!;
      const ratio = day.reduce((total, { priceFactor = '0' }) => total.times(ratioOf(priceFactor)), ONE);
      const split = termsOf(ratio.toSignificantDigits(20).toString());
      if (split) addAction([date, security, actionOf(split), ...split], line);
      const paid = day.filter(({ priceFactor = '0' }) => priceFactor === '0');
      for (const [code, parts] of groupBy(paid, (some) => (some.code ? (FREQUENCIES[some.code[2]!] ?? 'M') : null))) {
        const cells = [date, security, sum(parts.map(({ amount }) => new Decimal(amount!))).toString(), code];
        // CRSP's amounts are for the shares held on the day before.
        if (split) addDividendWithBasis([...cells, 'old'], parts[0]!.line);
        else addDividend(cells, parts[0]!.line);
      }
    }
  }
}

function ratioOf(factor: DecimalText): Decimal {
  const written = ONE.plus(factor);
  const [shares, old] = written.toFraction(LARGEST_OLD) as [Decimal, Decimal];
  return !shares.isZero() && shares.div(old).minus(written).abs().lte(ROUNDING) ? shares.div(old) : written;
}
