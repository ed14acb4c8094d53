import { z } from 'zod';
import { rulesShape } from './rules-schema';
import {
  aboveZero,
  amount,
  currency,
  date,
  indexCode,
  matching,
  proportion,
  text,
  time,
  whole,
  within,
} from './value-schemas';

/** The keys that hold for an index's whole life. */
export const identityShape = {
  code: indexCode.describe("The index's permanent code. A built-in's code replaces that index."),
  name: text,
  description: text.optional().describe('Shown in the API and the explorer.'),
  currency,
  base: z
    .strictObject({ date: date.optional(), value: aboveZero(amount).default('1000') })
    .default({ value: '1000' })
    .describe('It launches at this value, on the first day from this date on which it selects anything.'),
  calendar: text
    .optional()
    .describe('The calendar whose holidays it skips. XNYS, XLON, XETR, XPAR, XTKS and GB are built in.'),
  parent: indexCode.optional().describe('The index that it draws from, in place of a universe.'),
  external: z.boolean().optional().describe('Its levels are loaded from an index_levels file, and not calculated.'),
  underlying: z
    .strictObject({ index: indexCode, returnType: z.enum(['price', 'total', 'net']).default('total') })
    .optional()
    .describe('The index that it is derived from, by `decrement` or `leverage`.'),
  decrement: z
    .strictObject({ rate: proportion.optional(), points: amount.optional(), dayCount: whole(1, 366).default(365) })
    .optional()
    .describe('What is taken off in a year: a rate, or points.'),
  leverage: z
    .strictObject({
      factor: within(-100, 100),
      interest: text.optional(),
      cost: proportion.optional(),
      dayCount: whole(1, 366).default(360),
    })
    .optional()
    .describe("A multiple of each day's return, financed at a series of interest rates."),
  live: z
    .strictObject({
      open: time,
      close: time,
      holdAbove: aboveZero(proportion).default('0.1'),
      partBelow: proportion.optional(),
    })
    .optional()
    .describe('Its hours in London time, if it is calculated in real time.'),
  trackerPrefix: matching(/^[\w-]{1,32}$/, 'up to 32 letters, digits, hyphens or underscores').optional(),
};

export const definitionSchema = z.strictObject({ ...identityShape, ...rulesShape });

export const rulesSchema = z.strictObject(rulesShape);

export const amendmentDate = z.looseObject({ from: date }, 'must be a mapping with a `from` date');

/** The file as it is written, before `extends` and the amendments are worked out. */
export const fileSchema = definitionSchema.extend({
  extends: indexCode.optional().describe('The index whose keys it starts from.'),
  amendments: z
    .array(z.strictObject({ from: date, ...rulesShape }))
    .optional()
    .describe('Changes of rules, each from a date.'),
});
