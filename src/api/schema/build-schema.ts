import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { CompositionResolver, IndexCompositionResolver } from './compositions/composition-resolvers';
import { IndexResolver } from './indices/index-resolver';
import { LevelResolver } from './levels/level-resolver';
import { ServerResolver } from './server/server-resolver';

const RESOLVERS = [
  IndexResolver,
  LevelResolver,
  IndexCompositionResolver,
  CompositionResolver,
  ServerResolver,
] as const;

let schema: GraphQLSchema | undefined;

/** The schema is built once in a process. */
export function buildApiSchema(): GraphQLSchema {
  if (!schema) {
    schema = buildSchemaSync({ resolvers: RESOLVERS, validate: false });
    const root = schema.getQueryType();
    if (root)
      root.description = 'A request reads one publication throughout: the newest, unless `knownAt` names another.';
  }
  return schema;
}
