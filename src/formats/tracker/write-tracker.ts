import type { Definition } from '../../core/definition/definition';
import type { IsoDate } from '../../core/values/date';
import { decimal } from '../../core/values/decimal';
import { csvLine } from '../csv-writer';
import {
  AMENDMENTS,
  DIVIDENDS,
  type Field,
  FILE_END,
  INDEX_LEVELS,
  RATES,
  type RatesFile,
  type RowOf,
  type Section,
  SECTION_END,
  type TrackerFile,
} from './sections';

export function trackerFileName({ code, trackerPrefix }: Definition, date: IsoDate): string {
  return `${trackerPrefix ?? `${code.toLowerCase()}t`}${dayAndMonth(date)}.csv`;
}

export function ratesFileName(date: IsoDate): string {
  return `WIXR.${dayAndMonth(date)}.csv`;
}

function dayAndMonth(date: IsoDate): string {
  return date.slice(8) + date.slice(5, 7);
}

export function trackerText({ date, indices, amendments, dividends }: TrackerFile, operator: string): string {
  return [
    titles(date, operator, `${indices[0]?.name} Tracker Service`),
    section(INDEX_LEVELS, indices),
    section(AMENDMENTS, amendments),
    section(DIVIDENDS, dividends),
    `${FILE_END}\n`,
  ].join('');
}

export function ratesText({ date, rates }: RatesFile, operator: string): string {
  return `${titles(date, operator, RATES.title)}\n${table(RATES, rates)}${FILE_END}\n`;
}

/** A value as the file shows it. */
export function fieldText({ type, places }: Field, value: string | undefined): string {
  if (value === undefined) return '';
  if (type === 'date') return dayFirst(value);
  return places === undefined ? oneLine(value) : decimal(value).toFixed(places);
}

function titles(date: IsoDate, operator: string, service: string): string {
  return csvLine([oneLine(`${dayFirst(date)} ${operator}`)]) + csvLine([oneLine(service)]);
}

function section<Key extends string>(layout: Section<Key>, rows: readonly RowOf<Key>[]): string {
  return `\n${layout.title}\n\n${table(layout, rows)}${SECTION_END}\n`;
}

function table<Key extends string>({ fields }: Section<Key>, rows: readonly RowOf<Key>[]): string {
  const keys = Object.keys(fields) as Key[];
  const header = csvLine(keys.map((key) => fields[key].header));
  return header + rows.map((row) => csvLine(keys.map((key) => fieldText(fields[key], row[key])))).join('');
}

function dayFirst(date: IsoDate): string {
  return date.split('-').reverse().join('/');
}

/** The systems that take these files read them a line at a time. */
function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, ' ');
}
