import type { Currency } from './currency';
import { Decimal, type DecimalText, decimal } from './decimal';

/** In full, so that a figure just over a threshold never reads as standing on it. */
export function percent(fraction: DecimalText | Decimal): string {
  const text = String(fraction);
  if (text.startsWith('-')) return `-${percent(text.slice(1))}`;
  const point = text.includes('.') ? text.indexOf('.') : text.length;
  const whole = BigInt(text.slice(0, point) + text.slice(point + 1, point + 3).padEnd(2, '0'));
  return text.length > point + 3 ? `${whole}.${text.slice(point + 3)}%` : `${whole}%`;
}

/** For a figure that we worked out, and that has no last digit. */
export function roughPercent(fraction: Decimal): string {
  return percent(fraction.toDecimalPlaces(6));
}

export function ordinal(rank: number): string {
  const teen = rank % 100 >= 11 && rank % 100 <= 13;
  return `${rank}${(!teen && ['th', 'st', 'nd', 'rd'][rank % 10]) || 'th'}`;
}

/** Rounded down, so that an amount under a threshold never reads as reaching it. */
export function money(amount: DecimalText | Decimal, currency: Currency): string {
  const whole = decimal(amount).toFixed(0, Decimal.ROUND_DOWN);
  return `${currency} ${whole.replace(/\B(?=(\d{3})+$)/g, ',')}`;
}

/** Cuts a derived price or share count to six places. */
export function brief(figure: DecimalText): string {
  return /\.\d{7}/.test(figure) ? decimal(figure).toDecimalPlaces(6).toString() : figure;
}

export function listOf(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
