// How figures and dates are written for a reader. The explorer bundles this folder, so it imports next to nothing.
import { INDUSTRY_NAMES } from '../../core/analysis/industry-names';

export type Figure = string | number | null | undefined;

export const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const SIGNS: Record<string, string> = { USD: '$', EUR: '€', GBP: '£', JPY: '¥' };
const MAGNITUDES: Record<string, string> = { K: 'k', M: 'm', B: 'bn', T: 'tn' };

const formats = new Map<string, Intl.NumberFormat>();

/** Intl takes decimal text as it is, so a figure is rounded once, from all its digits. */
function format(figure: Figure, options: Intl.NumberFormatOptions): string {
  if (figure === null || figure === undefined) return '–';
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  formats.set(key, formatter);
  return formatter.format(figure as number).replace('-', '−');
}

export function fixed(figure: Figure, least = 2, most = least): string {
  return format(figure, { minimumFractionDigits: least, maximumFractionDigits: most });
}

/** For a figure of unknown scale: two places, or three digits if that shows more. */
export function rounded(figure: Figure): string {
  return format(figure, { maximumFractionDigits: 2, maximumSignificantDigits: 3, roundingPriority: 'morePrecision' });
}

export function percent(fraction: Figure, places = 2, signDisplay: 'negative' | 'exceptZero' = 'negative'): string {
  return format(fraction, {
    style: 'percent',
    minimumFractionDigits: places,
    maximumFractionDigits: places,
    signDisplay,
  });
}

/** A return, with its sign. */
export function signed(fraction: Figure): string {
  return percent(fraction, 2, 'exceptZero');
}

/** As "$4.5bn", or "CHF 120m". */
export function money(amount: Figure, currency: string, options: Intl.NumberFormatOptions = {}): string {
  const text = format(amount, { notation: 'compact', maximumSignificantDigits: 3, ...options });
  if (text === '–') return text;
  return (SIGNS[currency] ?? `${currency} `) + text.replace(/[KMBT]$/, (letter) => MAGNITUDES[letter] as string);
}

/** As "21 Jun 2024". An instant gives its day in UTC. */
export function day(date: string): string {
  return `${Number(date.slice(8, 10))} ${MONTH_NAMES[Number(date.slice(5, 7)) - 1]} ${date.slice(0, 4)}`;
}

/** A reason or a warning, with its dates, industries and large sums in these forms. A sum is cut, not rounded up. */
export function prose(text: string): string {
  return text
    .replace(/\bindustry (\d\d?)\b(?![.,]\d|%)/g, (whole, code: string) =>
      INDUSTRY_NAMES.has(code) ? `the ${INDUSTRY_NAMES.get(code)} industry` : whole,
    )
    .replace(/(?<![\w/-])\d{4}-(0[1-9]|1[0-2])-[0-3]\d(?![\w/-]|\.\w)/g, day)
    .replace(/\b([A-Z]{3}) (\d{1,3}(?:,\d{3}){2,})\b/g, (_, currency: string, amount: string) =>
      money(amount.replaceAll(',', ''), currency, { maximumSignificantDigits: 4, roundingMode: 'trunc' }),
    );
}

export function counted(count: number, noun: string): string {
  return `${fixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}
