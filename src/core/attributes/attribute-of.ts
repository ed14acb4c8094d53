import { UserError } from '../errors';
import type { AttributeRow } from '../facts/facts';
import type { Kind } from '../facts/kinds';
import { fullCapitalisation } from '../market/capitalisation';
import { companyOf, isPriced, type Line } from '../market/line';
import { type MarketView, ratesOf } from '../market/market';
import { environmentalShare } from '../screens/environmental-opportunity';
import { greenRevenueRatio } from '../screens/green-revenues';
import { industryOf } from '../screens/icb';
import { comparable, Decimal } from '../values/decimal';
import { brief } from '../values/wording';
import type { Attribute, AttributeView } from './attribute';
import { dividendYield } from './payouts';

interface BuiltIn {
  /** The kind of data that it comes from. */
  readonly kind: Kind;
  readonly ofLine: boolean;
  readonly isText?: boolean;
  read(line: Line, view: AttributeView): string | Decimal | undefined;
}

export const BUILT_IN_ATTRIBUTES: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries<BuiltIn>({
    country: { kind: 'securities', ofLine: true, isText: true, read: ({ profile }) => profile?.country },
    dividend_yield: {
      kind: 'dividends',
      ofLine: true,
      read: (line, { market, payouts }) =>
        isPriced(line) && line.close !== '0'
          ? comparable(dividendYield(line, payouts, ratesOf(market.rates)))
          : undefined,
    },
    environmental_score: {
      kind: 'esg_scores',
      ofLine: false,
      read: (line, { market }) => market.scores.get(companyOf(line)),
    },
    environmental_share: {
      kind: 'environmental',
      ofLine: false,
      read(line, { market }) {
        const analysis = market.environmental.get(companyOf(line));
        return analysis && environmentalShare(analysis)?.given;
      },
    },
    free_float: { kind: 'shares', ofLine: true, read: ({ shares, freeFloat }) => shares && freeFloat },
    green_revenue_ratio: {
      kind: 'green_revenues',
      ofLine: false,
      read(line, { market }) {
        const assessment = market.greenRevenues.get(companyOf(line));
        return assessment && greenRevenueRatio(assessment);
      },
    },
    icb_industry: {
      kind: 'securities',
      ofLine: true,
      isText: true,
      read: ({ profile }) => profile?.icb && industryOf(profile.icb),
    },
    market_cap: {
      kind: 'shares',
      ofLine: true,
      read: (line, { market, currency = 'USD' }) =>
        line.close && line.shares && comparable(fullCapitalisation(line, ratesOf(market.rates), currency)),
    },
  }),
);

/** How a loaded value that is a number is stored. The pattern is one that PostgreSQL reads too. */
export const STORED_NUMBER = /^-?(0|[1-9][0-9]*)([.][0-9]+)?$/;

/** The line's own row, or else its company's, or else the built-in figure. It throws if that needs a missing rate. */
export function attributeOf(view: AttributeView, line: Line, name: string): Attribute | undefined {
  const row = loadedRows(view.market, line).find(({ attribute }) => attribute === name);
  if (row) {
    const value = STORED_NUMBER.test(row.value) ? { number: row.value } : { text: row.value };
    return { name, date: row.date, ...value, ofLine: Boolean(row.security) };
  }
  const builtIn = BUILT_IN_ATTRIBUTES.get(name);
  const value = builtIn?.read(line, view)?.toString();
  if (!builtIn || value === undefined) return undefined;
  return { name, ...(builtIn.isText ? { text: value } : { number: value }), ofLine: builtIn.ofLine };
}

/** The same, but one that needs a missing rate is unknown. */
export function attributeIfKnown(view: AttributeView, line: Line, name: string): Attribute | undefined {
  try {
    return attributeOf(view, line, name);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** All that a line has, loaded or built in, by name. */
export function attributesOf(view: AttributeView, line: Line): Attribute[] {
  const names = new Set([
    ...loadedRows(view.market, line).map(({ attribute }) => attribute),
    ...BUILT_IN_ATTRIBUTES.keys(),
  ]);
  return [...names].sort().flatMap((name) => attributeIfKnown(view, line, name) ?? []);
}

/** As in "its carbon_intensity is 412". */
export function describeAttribute(name: string, attribute: Attribute | undefined): string {
  if (!attribute) return `it has no ${name} on file`;
  const { number, text } = attribute;
  // A loaded figure is given in full, so that one just over a limit never reads as standing on it.
  return `its ${name} is ${number === undefined ? `"${text}"` : attribute.date ? number : brief(number)}`;
}

function loadedRows({ lineAttributes, companyAttributes }: MarketView, line: Line): AttributeRow[] {
  return [...(lineAttributes.get(line.id) ?? []), ...(companyAttributes.get(companyOf(line)) ?? [])];
}
