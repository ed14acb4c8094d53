import { ApolloServer, type ApolloServerPlugin, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { type GraphQLFormattedError, OperationTypeNode } from 'graphql';
import { Refusal } from '../limits/refusal';
import type { Approval, Gateway, ServerContext, Visit } from './gateway';
import { executePlan } from './execute-plan';
import { inPathOrder } from '../run-operation';
import { maskErrors, refusalOf } from './mask-error';

const SHA256_DIGITS = 64;
/** One fault can fail every row of a list. */
const MAX_ERRORS = 100;

/** What the route and Apollo tell each other about one request. */
export interface Exchange {
  readonly visit: Visit;
  operationName?: string;
  approval?: Approval;
  /** Gives back the operation's share of the workload. */
  leave?: () => void;
  errors?: readonly GraphQLFormattedError[];
}

export interface ApolloContext extends ServerContext {
  readonly exchange: Exchange;
}

export async function startApollo(gateway: Gateway): Promise<ApolloServer<ApolloContext>> {
  const apollo = new ApolloServer<ApolloContext>({
    schema: gateway.schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // It would refuse a plain GET. There are no cookies to forge with, a GET cannot write, and a POST must be JSON.
    csrfPrevention: false,
    logger: gateway.log,
    // The route has checked each text within the limits, so Apollo need not parse or validate it again.
    documentStore: {
      get: (key) => Promise.resolve(gateway.documents.byHash(key.slice(-SHA256_DIGITS))),
      set: () => Promise.resolve(),
      delete: () => Promise.resolve(),
    },
    formatError: (_, error) => maskErrors(error, gateway.log)[0] as GraphQLFormattedError,
    plugins: [
      gatewayPlugin(gateway),
      // Cache control doubles the time of a long list. The rest would call on Apollo's own servers.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

function gatewayPlugin(gateway: Gateway): ApolloServerPlugin<ApolloContext> {
  return {
    requestDidStart: async ({ contextValue, contextValue: { exchange } }) => ({
      async responseForOperation({ document, operation, operationName, request }) {
        if (!operation) return null;
        exchange.operationName = operationName ?? undefined;
        try {
          if (operation.operation === OperationTypeNode.SUBSCRIPTION) {
            throw new Refusal(400, 'BAD_REQUEST', 'A subscription needs a WebSocket, with the graphql-ws protocol.');
          }
          exchange.approval = await gateway.approve(exchange.visit, document, operation, request.variables);
          exchange.leave = await gateway.workload.enter(exchange.approval.cost);
          if (!exchange.approval.plan.runnable) return null;
          const { data, errors } = await executePlan(exchange.approval.plan, contextValue);
          const masked = errors && { errors: errors.flatMap((error) => maskErrors(error, gateway.log)) };
          return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult: { ...masked, data } } };
        } catch (error) {
          const refusal = refusalOf(error, gateway.log);
          return {
            http: { status: refusal.status, headers: new HeaderMap(Object.entries(refusal.details.headers ?? {})) },
            body: { kind: 'single', singleResult: { errors: maskErrors(refusal, gateway.log) } },
          };
        }
      },
      async willSendResponse({ response: { body } }) {
        if (body.kind !== 'single') return;
        const result = body.singleResult;
        exchange.errors = result.errors = result.errors && inPathOrder(result.errors).slice(0, MAX_ERRORS);
        if (exchange.approval && result.data !== undefined) result.extensions = { cost: exchange.approval.cost };
      },
    }),
  };
}
