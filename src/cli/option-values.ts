import { InvalidArgumentError } from 'commander';
import { isIsoDate, type IsoDate } from '../core/values/date';

/** Reads a flag that can be repeated, or given a list separated by commas. */
export function addItems(text: string, earlier: string[] = []): string[] {
  const items = itemsOf(text);
  // An unset shell variable must not read as a list of everything.
  if (items.length === 0) throw new InvalidArgumentError('Give at least one value.');
  return [...earlier, ...items];
}

export function itemsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function parseDate(text: string): IsoDate {
  if (!isIsoDate(text)) throw new InvalidArgumentError('Give a real date, written as 2024-06-21.');
  return text;
}
