import 'reflect-metadata';
import { assertNamedType, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { AttributionResolver, ContributorResolver } from './analysis/attribution';
import { BreakdownResolver } from './analysis/breakdown';
import { ComparisonResolver } from './analysis/comparison';
import { CompositionDifferenceResolver } from './analysis/composition-difference';
import { MetricResolver } from './analysis/metric';
import { PerformanceResolver } from './analysis/performance';
import { ReturnsResolver } from './analysis/returns';
import { WeightHistoryResolver } from './analysis/weight-history';
import { ChangeResolver, DivisorChangeResolver } from './changes/change-resolvers';
import { DataWarningResolver } from './checks/data-warnings';
import { CompositionResolver, IndexCompositionResolver } from './compositions/composition-resolvers';
import { DividendResolver } from './dividends/dividend-resolver';
import { DefinitionResolver } from './indices/definition';
import { IndexResolver } from './indices/index-resolver';
import { DayChangeResolver, LevelResolver } from './levels/level-resolver';
import { LiveResolver } from './live/live-resolver';
import { OperatorResolver } from './live/operator-resolver';
import { SubscriptionResolver } from './live/subscription-resolver';
import { TickResolver } from './live/tick-resolver';
import { LevelChangeResolver } from './publications/level-changes';
import { IndexPublicationResolver, PublicationResolver } from './publications/publication-resolvers';
import { RestatementResolver } from './publications/restatement-resolver';
import { ExplanationResolver } from './reviews/explanation';
import { CappingResolver } from './reviews/preview-capping';
import { IndexProFormaResolver, ProFormaResolver } from './reviews/pro-forma-review';
import { ReviewResolver } from './reviews/review-resolver';
import { UpcomingEventResolver } from './reviews/upcoming-events';
import { AttributeResolver } from './securities/attribute';
import { SecurityHistoryResolver } from './securities/history';
import { SecurityResolver } from './securities/security-resolver';
import { StandingResolver } from './securities/standing';
import { ServerResolver } from './server/server-resolver';

const RESOLVERS = [
  IndexResolver,
  LevelResolver,
  DayChangeResolver,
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
  ReturnsResolver,
  ComparisonResolver,
  AttributionResolver,
  ContributorResolver,
  BreakdownResolver,
  MetricResolver,
  CompositionDifferenceResolver,
  WeightHistoryResolver,
  SecurityResolver,
  SecurityHistoryResolver,
  StandingResolver,
  AttributeResolver,
  PublicationResolver,
  IndexPublicationResolver,
  RestatementResolver,
  LevelChangeResolver,
  DataWarningResolver,
  ServerResolver,
  LiveResolver,
  TickResolver,
  OperatorResolver,
  SubscriptionResolver,
] as const;

const ROOTS = {
  Query: 'A request reads one publication throughout: the newest, unless `knownAt` names another.',
  Mutation: 'Each needs a write key.',
  Subscription: 'Served over a WebSocket at /graphql, by the graphql-ws protocol.',
};

let schema: GraphQLSchema | undefined;

/** The schema is built once in a process. */
export function buildApiSchema(): GraphQLSchema {
  if (!schema) {
    // type-graphql insists on a PubSub, and never uses it where each subscription has its own `subscribe`.
    schema = buildSchemaSync({ resolvers: RESOLVERS, validate: false, pubSub: {} as PubSub });
    for (const [name, description] of Object.entries(ROOTS))
      assertNamedType(schema.getType(name)).description = description;
  }
  return schema;
}
