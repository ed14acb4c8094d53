import { InvalidArgumentError } from 'commander';
import { type IsoDate, isIsoDate } from '../core/values/date';

export function parseDate(text: string): IsoDate {
  if (!isIsoDate(text)) throw new InvalidArgumentError('Give a real date, written as 2024-06-21.');
  return text;
}
