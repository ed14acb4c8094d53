import type { Currency } from './currency';
import { Decimal, type DecimalText, decimal } from './decimal';

/** In full, so that a figure just over a threshold never reads as standing on it. */
export function percent(fraction: DecimalText | Decimal): string {
  const [whole, places = ''] = String(fraction).split('.');
  const shifted = `${whole}${places.slice(0, 2).padEnd(2, '0')}`.replace(/^(-?)0+(?=\d)/, '$1');
  return places.length > 2 ? `${shifted}.${places.slice(2)}%` : `${shifted}%`;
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
