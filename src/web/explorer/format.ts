type Figure = string | number | null | undefined;

const formats = new Map<string, Intl.NumberFormat>();

/** Intl takes decimal text as it is, so a figure is rounded once, from all its digits. */
function format(figure: Figure, options: Intl.NumberFormatOptions): string {
  if (figure === null || figure === undefined) return '–';
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat('en-GB', options);
  formats.set(key, formatter);
  return formatter.format(figure as number).replace('-', '−');
}

export function fixed(figure: Figure, least = 2, most = least): string {
  return format(figure, { minimumFractionDigits: least, maximumFractionDigits: most });
}

export function percent(fraction: Figure, places = 2, signDisplay: 'auto' | 'exceptZero' = 'auto'): string {
  return format(fraction, {
    style: 'percent',
    minimumFractionDigits: places,
    maximumFractionDigits: places,
    signDisplay,
  });
}

const DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });

export function day(date: string): string {
  return DAY.format(new Date(date));
}

export function counted(count: number, noun: string): string {
  return `${fixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}

/** It stays within the month, so a month before 31 March is the end of February. */
export function monthsBefore(date: string, months: number): string {
  const [year = 0, month = 1, dayOfMonth = 1] = date.split('-').map(Number);
  const time = Math.min(Date.UTC(year, month - 1 - months, dayOfMonth), Date.UTC(year, month - months, 0));
  return new Date(time).toISOString().slice(0, 10);
}
