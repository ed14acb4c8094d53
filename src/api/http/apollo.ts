import { ApolloServer, type ApolloServerPlugin, type GraphQLResponse, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { type FormattedExecutionResult, type GraphQLFormattedError, OperationTypeNode } from 'graphql';
import type { ServerContext } from '../context';
import { Refusal } from '../limits/refusal';
import type { Claim } from '../limits/workload';
import type { Approval, Gateway, Visit } from './gateway';
import { executePlan } from './execute-plan';
import { maskErrors, refusalOf, servedErrors } from './mask-error';

const SHA256_DIGITS = 64;

/** What the route and Apollo tell each other about one request. */
export interface Exchange {
  readonly visit: Visit;
  readonly leaving: Claim['leaving'];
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
    stringifyResult,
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

/** Stands for `data` that another thread has written as JSON. */
class Written {
  [field: string]: unknown;
  constructor(readonly json: string) {}
}

function stringifyResult(result: FormattedExecutionResult): string {
  const { errors, data, extensions } = result;
  if (!(data instanceof Written)) return `${JSON.stringify(result)}\n`;
  const before = errors ? `"errors":${JSON.stringify(errors)},` : '';
  return `{${before}"data":${data.json},"extensions":${JSON.stringify(extensions)}}\n`;
}

function gatewayPlugin(gateway: Gateway): ApolloServerPlugin<ApolloContext> {
  return {
    requestDidStart: async ({ contextValue, contextValue: { exchange } }) => ({
      async responseForOperation({ document, operation, operationName, request, source }) {
        if (!operation) return null;
        exchange.operationName = operationName ?? undefined;
        try {
          if (operation.operation === OperationTypeNode.SUBSCRIPTION) {
            throw new Refusal(400, 'BAD_REQUEST', 'A subscription needs a WebSocket, with the graphql-ws protocol.');
          }
          const { visit, leaving } = exchange;
          const { variables } = request;
          const { plan, cost, heavy } = (exchange.approval = await gateway.approve(
            visit,
            document,
            operation,
            variables,
          ));
          if (heavy) {
            const order = { text: source, operationName: exchange.operationName, variables };
            const { json, errors } = await gateway.offThread(visit, 'operation', order, { leaving });
            return answerWith({ errors, data: json === undefined ? undefined : new Written(json) });
          }
          exchange.leave = await gateway.workload.enter(cost, { account: visit.account, leaving });
          if (!plan.runnable) return null;
          const { data, errors } = await executePlan(plan, contextValue);
          return answerWith({ errors: errors?.flatMap((error) => maskErrors(error, gateway.log)), data });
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
        exchange.errors = result.errors = result.errors && servedErrors(result.errors);
        if (exchange.approval && result.data !== undefined) result.extensions = { cost: exchange.approval.cost };
      },
    }),
  };
}

function answerWith(singleResult: FormattedExecutionResult): GraphQLResponse {
  return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
}
