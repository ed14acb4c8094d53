import { GraphQLError, GraphQLScalarType, Kind, print, type ValueNode } from 'graphql';
import { GraphQLDateTimeISO } from 'graphql-scalars';
import { currencyCode, LOCAL } from '../../core/values/currency';
import { isIsoDate } from '../../core/values/date';
import { decimal } from '../../core/values/decimal';

const MAX_DECIMAL_LENGTH = 100;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;
const PLAIN_DECIMAL = /^(0|[1-9]\d*)(\.\d+)?$/;

interface TextScalar {
  readonly name: string;
  readonly description: string;
  /** Finishes the sentence "X is not ...". */
  readonly expected: string;
  readonly acceptsNumbers?: boolean;
  read(text: string): string | undefined;
}

/** A scalar that is text on both sides, and is served as the store holds it. */
function textScalar({ name, description, expected, acceptsNumbers, read }: TextScalar): GraphQLScalarType {
  const parse = (text: string | undefined, shown: string, nodes?: ValueNode): string => {
    const value = text === undefined ? undefined : read(text);
    if (value !== undefined) return value;
    throw new GraphQLError(`${shown} is not ${expected}.`, { nodes, extensions: { code: 'BAD_USER_INPUT' } });
  };
  return new GraphQLScalarType({
    name,
    description,
    serialize(value) {
      if (typeof value !== 'string') throw new TypeError(`A ${name} must be served as text`);
      return value;
    },
    parseValue(value) {
      const accepted = typeof value === 'string' || (acceptsNumbers && typeof value === 'number');
      return parse(accepted ? String(value) : undefined, JSON.stringify(value));
    },
    parseLiteral(node) {
      const isNumber = node.kind === Kind.INT || node.kind === Kind.FLOAT;
      return parse(
        node.kind === Kind.STRING || (acceptsNumbers && isNumber) ? node.value : undefined,
        print(node),
        node,
      );
    },
  });
}

export const DateScalar = textScalar({
  name: 'Date',
  description: 'A calendar date with no time zone, as "2024-06-21".',
  expected: 'a date. Give a day that exists, as "2024-06-21"',
  read: (text) => (isIsoDate(text) ? text : undefined),
});

export const DecimalScalar = textScalar({
  name: 'Decimal',
  description: 'An exact number, served as a string and never with an exponent. As input, a number will do too.',
  expected: 'a decimal. Give digits with an optional point, as "1234.5"',
  acceptsNumbers: true,
  read(text) {
    if (text.length > MAX_DECIMAL_LENGTH) return undefined;
    // Ticks come in tens of thousands a second, and nearly all are in this form.
    if (PLAIN_DECIMAL.test(text)) return text.includes('.') ? text.replace(/\.?0+$/, '') : text;
    return DECIMAL.test(text) ? decimal(text).toString() : undefined;
  },
});

export const CurrencyScalar = textScalar({
  name: 'CurrencyCode',
  description:
    'An ISO 4217 code such as "USD", or "LOCAL" for a level with the moves of exchange rates taken out. ' +
    'Prices and dividends can also be in the minor units "GBX", "ZAC" and "ILA".',
  expected: 'a currency code. Give three letters, as "USD", or "LOCAL"',
  read: (text) => (text.toUpperCase() === LOCAL ? LOCAL : currencyCode(text)),
});

export const DateTimeScalar = new GraphQLScalarType({
  ...GraphQLDateTimeISO.toConfig(),
  name: 'DateTime',
  description: 'An instant in RFC 3339 form. It is served in UTC, as "2024-06-21T18:30:00.000Z".',
  extensions: {},
});
