import { z } from 'zod';
import { RULE_NAMES } from '../../core/definition/rules';
import {
  ACTIVITIES,
  ENVIRONMENTAL_SECTORS,
  GREEN_REVENUE_SOURCES,
  HOLDER_KINDS,
  SHARE_CLASSES,
} from '../../core/facts/vocabulary';
import { isIsoDate } from '../../core/values/date';
import { DAY_RULE } from '../../core/values/schedule';
import {
  aboveZero,
  amount,
  country,
  dayRule,
  figure,
  list,
  matching,
  proportion,
  text,
  whole,
  within,
} from './value-schemas';

const MOST_CONSTITUENTS = 100_000;
const MOST_DAYS = 260;

const months = list(whole(1, 12));
const implemented = dayRule.describe('The close after which it is implemented.');
const readOn = dayRule.optional().describe('The day whose data it reads, if before the cut-off.');
const byActivity = z.strictObject(Object.fromEntries(ACTIVITIES.map((name) => [name, proportion.optional()])));
const by = z.enum(['company', 'line']).default('company');
const limit = aboveZero(proportion);

const attributeValue = z.union([z.boolean().transform(String), text], 'must be a single value');

const attributeLimits = z.strictObject({
  atLeast: figure.optional(),
  atMost: figure.optional(),
  above: figure.optional(),
  below: figure.optional(),
  only: list(attributeValue).optional(),
  except: list(attributeValue).optional(),
  missing: z.enum(['pass', 'fail']).default('fail'),
});

const weighting = z.union(
  [
    z.enum(['market-cap', 'price', 'equal', 'target', 'holdings']),
    z.strictObject({ by: text }),
    z.strictObject({ tilt: text, power: within(-10, 10).default('1') }),
  ],
  'must be market-cap, price, equal, target, holdings, { by: NAME } or { tilt: NAME, power: a number from -10 to 10 }',
);

const rankBy = z.union(
  [
    z.enum(['full-market-cap', 'green-revenues']),
    z.strictObject({ attribute: text, order: z.enum(['ascending', 'descending']).default('descending') }),
  ],
  'must be full-market-cap, green-revenues or { attribute: NAME, order: ascending or descending }',
);

const dayOrDate = text.refine(
  (value) => DAY_RULE.test(value) || isIsoDate(value),
  'must be a day such as "third friday", or a date written as 2024-06-21',
);

const screens = z.strictObject({
  shareClass: z.strictObject({ only: list(z.enum(SHARE_CLASSES)) }),
  country: z.strictObject({ only: list(country).optional(), except: list(country).optional() }),
  icb: z.strictObject({
    industries: list(matching(/^\d\d?$/, 'two digits, or one for the old four-digit codes')).optional(),
    except: list(matching(/^(\d{4}|\d{8})$/, 'an ICB code of eight or four digits')).optional(),
  }),
  environmentalOpportunity: z.strictObject({
    above: proportion,
    enterAbove: proportion.optional(),
    leaveBelow: proportion.optional(),
  }),
  sector: z.strictObject({ only: list(z.enum(ENVIRONMENTAL_SECTORS)) }),
  environmentalScore: z.strictObject({ atLeast: amount, grace: z.boolean().optional() }),
  involvement: z.strictObject({ above: byActivity.optional(), atLeast: byActivity.optional(), readOn }),
  greenRevenues: z.strictObject({
    atLeast: proportion,
    leaveBelow: proportion.optional(),
    microSectors: list(text).optional(),
    sources: list(z.enum(GREEN_REVENUE_SOURCES)).optional(),
    readOn,
  }),
  attributes: z.record(
    z.string(),
    attributeLimits,
    'must be a mapping of attributes, such as { score: { atLeast: 50 } }',
  ),
  freeFloat: z.strictObject({ above: proportion }),
  suspension: z.strictObject({ admit: z.boolean() }),
  size: z.strictObject({ atLeastUsd: amount, readOn }),
  tradedValue: z.strictObject({
    atLeastUsd: amount,
    days: whole(1, MOST_DAYS),
    minDays: whole(1, MOST_DAYS),
    oneLinePerCompany: z.boolean().optional(),
    readOn,
  }),
  liquidity: z.strictObject({
    monthlyTurnover: proportion,
    monthsToEnter: whole(0, 12),
    monthsToStay: whole(0, 12),
    minDays: whole(0, MOST_DAYS),
    annualReview: whole(1, 12),
  }),
});

const selection = z
  .strictObject({
    rankBy: rankBy.default('full-market-cap'),
    count: whole(1, MOST_CONSTITUENTS),
    enterAt: whole(1, MOST_CONSTITUENTS).optional(),
    leaveAt: whole(2, MOST_CONSTITUENTS).optional(),
    reserve: whole(0, MOST_CONSTITUENTS).optional(),
    fillVacancies: z.boolean().default(true),
    trimAfterSpinOff: z.boolean().default(false),
  })
  .transform((given) => ({
    ...given,
    enterAt: given.enterAt ?? given.count,
    leaveAt: given.leaveAt ?? given.count + 1,
    reserve: given.reserve ?? 0,
  }));

const capping = z.discriminatedUnion(
  'method',
  [
    z.strictObject({ method: z.literal('single'), by, limit }),
    z.strictObject({ method: z.literal('ladder'), by }),
    z.strictObject({ method: z.literal('aggregate'), by, limit, threshold: limit, total: proportion }),
    z.strictObject({
      method: z.literal('tilt'),
      power: whole(0, 10),
      floor: proportion,
      limit,
      industryBand: proportion,
    }),
  ],
  'must be single, ladder, aggregate or tilt',
);

const floatBands = z.strictObject({
  tops: list(limit),
  buffer: proportion,
  restricted: list(z.enum(HOLDER_KINDS)),
  restrictedWhenLarge: z
    .strictObject({ kinds: list(z.enum(HOLDER_KINDS)), atLeast: proportion, releasedBelow: proportion })
    .optional(),
});

/** The keys that an amendment can change. */
export const rulesShape = {
  universe: text.optional().describe('The universe that it draws from.'),
  constituents: list(text).optional().describe('The securities that it draws from, in place of a universe.'),
  weighting: weighting.default('market-cap'),
  reinvest: z
    .enum(['open', 'close'])
    .optional()
    .describe('When on its ex-date a dividend is reinvested: open, unless given.'),
  reviews: list(
    z.strictObject({
      months,
      cutOff: z.union([dayRule, list(dayRule)]),
      prices: dayRule.optional(),
      announced: dayRule.optional(),
      implemented,
    }),
  )
    .optional()
    .describe('When constituents are chosen. With none, the index follows its universe day by day.'),
  rebalances: list(z.strictObject({ months: months.optional(), prices: dayOrDate.optional(), implemented: dayOrDate }))
    .optional()
    .describe('When weights are set afresh: in some months of each year, or once on stated dates.'),
  cappings: list(z.strictObject({ months, prices: dayRule, implemented }))
    .optional()
    .describe('When it is capped outside its reviews.'),
  exclusionChecks: list(z.strictObject({ months, cutOff: dayRule, implemented }))
    .optional()
    .describe('When the involvement screen runs outside its reviews.'),
  screens: screens.partial().optional().describe('The tests that a line must pass at a review.'),
  selection: selection.optional().describe('A fixed count of companies, with rank buffers.'),
  capping: capping.optional().describe('How weights are limited or tilted.'),
  floatBands: floatBands.optional().describe('Investability in bands, with free float worked out from holders.'),
  newIssues: z
    .strictObject({ tradingDay: whole(1, MOST_DAYS) })
    .optional()
    .describe('Admits a newly listed line after the close of this trading day.'),
  suspensions: z
    .strictObject({ maxDays: whole(1, MOST_DAYS) })
    .optional()
    .describe('Deletes a constituent that stays suspended for longer.'),
  holdWeights: z.boolean().optional().describe('Offsets changes of shares and float in the factor.'),
  rulebook: text.optional().describe('The title that reasons cite.'),
  clauses: z
    .strictObject(Object.fromEntries(RULE_NAMES.map((name) => [name, text.optional()])))
    .optional()
    .describe("The rulebook's clause for each rule."),
};
