export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly baseline?: string;
  readonly result?: string;
  /** Both are left out of a figure that is only reported. */
  readonly target?: string;
  readonly met?: boolean;
}

export const HEADING =
  '| work | groundrules | baseline | result | target | met |\n| --- | --- | --- | --- | --- | --- |';

export function report({ work, ours, baseline, result, target, met }: Row): void {
  const verdict = met ? 'yes' : '**no**';
  console.log(`| ${[work, ours, baseline, result, target, target && verdict].join(' | ')} |`);
}

/** A wrong answer ends the benchmark: its speed would mean nothing. */
export function check(holds: boolean, what: string): void {
  if (!holds) throw new Error(`Check failed: ${what}`);
}

export function quantile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(fraction * values.length) - 1)] ?? NaN;
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);
export const whole = (value: number): string => Math.round(value).toLocaleString('en');
export const seconds = (value: number): string => `${value.toFixed(2)} s`;
export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
export const milliseconds = (value: number): string => `${value.toFixed(1)} ms`;
