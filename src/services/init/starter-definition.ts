import { stringify } from 'yaml';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';

export interface Starter {
  readonly code: string;
  readonly name: string;
  readonly currency: Currency;
  readonly weighting: string;
  readonly calendar?: string;
  readonly start: IsoDate;
  readonly constituents: readonly string[];
}

/** A definition whose comments say what else each key can be. */
export function starterDefinition({ code, name, currency, weighting, calendar, start, constituents }: Starter): string {
  const text = (value: string): string => stringify(value, { lineWidth: 0 }).trimEnd();
  return `# An index definition. After a change, import this file again and calculate.
code: ${text(code)}
name: ${text(name)}
currency: ${currency}

# It starts at this value, at this day's close.
base: { date: ${start}, value: 1000 }

# The exchange whose holidays it skips: XNYS, XLON, XETR, XPAR or XTKS. With none, every weekday counts.
${calendar ? '' : '# '}calendar: ${calendar ?? 'XNYS'}

# equal gives each company the same weight, and price holds one share of each. market-cap needs a shares file.
weighting: ${weighting}

# Equal weights drift with prices, and are set again on these days. A ticker whose prices start late joins then.
${weighting === 'equal' ? REBALANCES : REBALANCES.replace(/^/gm, '# ')}

# Each is a security's id, as its prices have it.
constituents:
${constituents.map((id) => `  - ${text(id)}`).join('\n')}
`;
}

const REBALANCES = `rebalances:
  - { months: [3, 6, 9, 12], implemented: third friday }`;
