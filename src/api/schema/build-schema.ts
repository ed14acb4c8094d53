import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AttributionResolver } from './analysis/attribution';
import { BreakdownResolver } from './analysis/breakdown';
import { CompositionDifferenceResolver } from './analysis/composition-difference';
import { PerformanceResolver } from './analysis/performance';
import { WeightHistoryResolver } from './analysis/weight-history';
import { CappingResolver } from './cappings/preview-capping';
import { ChangeResolver, DivisorChangeResolver } from './changes/change-resolvers';
import { CompositionResolver, IndexCompositionResolver } from './compositions/composition-resolvers';
import { DividendResolver } from './dividends/dividend-resolver';
import { DefinitionResolver } from './indices/definition';
import { IndexResolver } from './indices/index-resolver';
import { LevelResolver } from './levels/level-resolver';
import { DataWarningResolver } from './publications/data-warnings';
import { LevelChangeResolver } from './publications/level-changes';
import { IndexPublicationResolver, PublicationResolver } from './publications/publication-resolvers';
import { RestatementResolver } from './publications/restatement-resolver';
import { ExplanationResolver } from './reviews/explanation';
import { IndexProFormaResolver, ProFormaResolver } from './reviews/pro-forma-review';
import { ReviewResolver } from './reviews/review-resolver';
import { UpcomingEventResolver } from './reviews/upcoming-events';
import { SecurityResolver } from './securities/security-resolver';
import { ServerResolver } from './server/server-resolver';

const RESOLVERS = [
  IndexResolver,
  LevelResolver,
  IndexCompositionResolver,
  CompositionResolver,
  DefinitionResolver,
  DividendResolver,
  ChangeResolver,
  DivisorChangeResolver,
  ReviewResolver,
  UpcomingEventResolver,
  ExplanationResolver,
  IndexProFormaResolver,
  ProFormaResolver,
  CappingResolver,
  PerformanceResolver,
  AttributionResolver,
  BreakdownResolver,
  CompositionDifferenceResolver,
  WeightHistoryResolver,
  SecurityResolver,
  PublicationResolver,
  IndexPublicationResolver,
  RestatementResolver,
  LevelChangeResolver,
  DataWarningResolver,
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
