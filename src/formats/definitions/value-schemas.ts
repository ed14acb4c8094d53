import { z } from 'zod';
import { majorUnit } from '../../core/values/currency';
import { isIsoDate } from '../../core/values/date';
import { decimal } from '../../core/values/decimal';
import { DAY_RULE } from '../../core/values/schedule';

// Numbers reach these as the text that was written, so that none passes through a float. Editors see them as numbers.
const written = z.union([z.string(), z.number()], 'must be a single value').transform(String);

export function matching(pattern: RegExp, expected: string): z.ZodType<string> {
  return written.refine((value) => pattern.test(value), `must be ${expected}`);
}

export const text = written.refine((value) => value.trim() !== '', 'must not be empty');

export const indexCode = matching(
  /^[A-Za-z0-9][\w.-]{0,31}$/,
  'up to 32 letters, digits, dots, hyphens or underscores',
);

export const currency = matching(/^[A-Z]{3}$/, 'an ISO 4217 code in capitals, such as USD').refine(
  (code) => majorUnit(code) === code,
  'must be a major unit, such as GBP rather than GBX',
);

export const country = matching(/^[A-Z]{2}$/, 'an ISO 3166 code of two capitals, such as US');

export const date = written.refine(isIsoDate, 'must be a real date, written as 2024-06-21');

export const time = matching(/^([01]\d|2[0-3]):[0-5]\d$/, 'a time written as 08:00');

export const amount = matching(/^\d{1,30}(\.\d{1,30})?$/, 'a plain number, such as 1000 or 4.5').transform((value) =>
  decimal(value).toString(),
);

export const proportion = matching(/^\d{1,3}(\.\d{1,30})?%?$/, 'a proportion, such as 0.1 or 10%')
  .transform((value) => (value.endsWith('%') ? decimal(value.slice(0, -1)).div(100) : decimal(value)).toString())
  .refine((value) => decimal(value).lte(1), 'must be at most 1; write a percentage with its sign, as 10%');

/** Any number, which may be negative or carry a percent sign. */
export const figure = matching(/^[-+]?\d{1,30}(\.\d{1,30})?%?$/, 'a plain number, such as 400, -1.5 or 35%').transform(
  (value) => (value.endsWith('%') ? decimal(value.slice(0, -1)).div(100) : decimal(value)).toString(),
);

export function within(least: number, most: number): z.ZodType<string> {
  return figure.refine(
    (value) => decimal(value).gte(least) && decimal(value).lte(most),
    `must be from ${least} to ${most}`,
  );
}

export function aboveZero(schema: z.ZodType<string>): z.ZodType<string> {
  return schema.refine((value) => value !== '0', 'must be above zero');
}

export function whole(least: number, most: number): z.ZodType<number> {
  return written
    .refine(
      (value) => /^\d+$/.test(value) && +value >= least && +value <= most,
      `must be a whole number from ${least} to ${most}`,
    )
    .transform(Number);
}

export function list<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.array(item, 'must be a list, such as [a, b]').min(1, 'must list at least one');
}

export const dayRule = z
  .string()
  .regex(
    DAY_RULE,
    'must be a day such as "third friday", "25 days before third friday", "wednesday before first friday" or "previous month end"',
  );
