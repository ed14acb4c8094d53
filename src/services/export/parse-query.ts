import { UserError } from '../../core/errors';
import { currencyCode, LOCAL } from '../../core/values/currency';
import { isIsoDate } from '../../core/values/date';
import { listOf } from '../../core/values/wording';
import { Moment } from '../compositions/composition';
import { Interval } from '../levels/levels';
import type { ExportQuery } from './csv-export';
import type { ExportParameter } from './export-kinds';

interface Parser {
  parse(text: string): string | undefined;
  readonly wanted: string;
}

const DATE: Parser = { parse: (text) => (isIsoDate(text) ? text : undefined), wanted: 'a date, written as 2024-06-21' };

const PARSERS: Record<ExportParameter, Parser> = {
  from: DATE,
  to: DATE,
  asOf: DATE,
  at: oneOf(Object.values(Moment)),
  interval: oneOf(Object.values(Interval)),
  currency: {
    parse: (text) => (text.toUpperCase() === LOCAL ? LOCAL : currencyCode(text)),
    wanted: `a currency code, such as EUR, or ${LOCAL}`,
  },
};

/** Reads the parameters as a command line or an address gives them. */
export function parseExportQuery(given: Partial<Record<ExportParameter, string>>): ExportQuery {
  const query: Record<string, string> = {};
  for (const [name, { parse, wanted }] of Object.entries(PARSERS)) {
    const text = given[name as ExportParameter];
    if (text === undefined) continue;
    const value = parse(text);
    if (value === undefined) throw new UserError('BAD_USER_INPUT', `"${name}" must be ${wanted}.`);
    query[name] = value;
  }
  return query;
}

function oneOf(choices: readonly string[]): Parser {
  return {
    parse: (text) => choices.find((choice) => choice === text.toUpperCase().replace('-', '_')),
    wanted: listOf(choices),
  };
}
