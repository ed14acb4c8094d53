import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  NoFragmentCyclesRule,
  parse,
  specifiedRules,
  validate,
  type ValidationRule,
} from 'graphql';
import { checkShape, tooDeep } from './check-shape';
import type { Limits } from './limits';
import { grouped, overLimit, Refusal } from './refusal';

const MAX_TOKENS = 50_000;
const MAX_FAULTS = 20;
/** Each place in an error is found by reading the text from its start. Past this many lines × characters, none is. */
const MAX_LOCATING = 10_000_000;

/** Parses and validates a document in bounded time, or throws a Refusal. */
export function checkDocument(schema: GraphQLSchema, text: string, limits: Limits): DocumentNode {
  try {
    const document = parseDocument(text);
    checkShapeOrCycle(schema, document, limits);
    checkRules(schema, document, specifiedRules);
    return document;
  } catch (error) {
    // Brackets nested thousands deep overflow the stack before they can be counted.
    throw (error as Error).name === 'RangeError' ? tooDeep(limits.maxDepth) : error;
  }
}

function parseDocument(text: string): DocumentNode {
  const noLocation = text.split(/[\n\r]/).length * text.length > MAX_LOCATING;
  try {
    return parse(text, { maxTokens: MAX_TOKENS, noLocation });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (error.message.includes(`${MAX_TOKENS} tokens`)) {
      const message = `The query has more than ${grouped(MAX_TOKENS)} tokens. Split it, or pass long lists as variables.`;
      throw overLimit('QUERY_TOO_LARGE', MAX_TOKENS, message);
    }
    throw new Refusal(400, 'GRAPHQL_PARSE_FAILED', error.message, { faults: [error] });
  }
}

/** A fragment within itself is endlessly deep, but naming the cycle is more help. */
function checkShapeOrCycle(schema: GraphQLSchema, document: DocumentNode, limits: Limits): void {
  try {
    checkShape(document, limits);
  } catch (error) {
    if ((error as Refusal).code === 'QUERY_TOO_DEEP') checkRules(schema, document, [NoFragmentCyclesRule]);
    throw error;
  }
}

function checkRules(schema: GraphQLSchema, document: DocumentNode, rules: readonly ValidationRule[]): void {
  const faults = validate(schema, document, rules, { maxErrors: MAX_FAULTS });
  if (faults[0]) throw new Refusal(400, 'GRAPHQL_VALIDATION_FAILED', faults[0].message, { faults });
}
