import { z } from 'zod';
import { fileSchema } from './definition-schema';

interface SchemaNode {
  required?: string[];
  properties?: Record<string, SchemaNode>;
  description?: string;
  anyOf?: unknown[];
  oneOf?: unknown[];
}

/** For editors. A file that extends another may leave any key out or set it to null, so only `code` is required. */
export function definitionJsonSchema(): object {
  const schema = z.toJSONSchema(fileSchema, { io: 'input', target: 'draft-7' }) as SchemaNode;
  return { title: 'groundrules index definition', ...(loosen(schema) as SchemaNode), required: ['code'] };
}

function loosen(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(loosen);
  if (typeof node !== 'object' || node === null) return node;
  const loose: Record<string, unknown> = {};
  for (const [keyword, value] of Object.entries(node)) {
    if (keyword === 'properties') loose.properties = nullable(value as Record<string, SchemaNode>);
    else if (keyword !== 'required') loose[keyword === 'oneOf' ? 'anyOf' : keyword] = loosen(value);
  }
  return loose;
}

function nullable(properties: Record<string, SchemaNode>): Record<string, SchemaNode> {
  return Object.fromEntries(
    Object.entries(properties).map(([key, { description, ...schema }]) => [
      key,
      { description, anyOf: [loosen(schema), { type: 'null' }] },
    ]),
  );
}
