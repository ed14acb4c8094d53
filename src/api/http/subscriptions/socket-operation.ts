import { hash } from 'node:crypto';
import {
  createSourceEventStream,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  GraphQLError,
  type GraphQLFormattedError,
} from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { Refusal } from '../../limits/refusal';
import type { Approval, Gateway, Visit } from '../gateway';
import { maskErrors, servedErrors } from '../mask-error';
import type { OperationOrder } from '../threads/tasks';
import type { SharedResults } from './shared-results';

const NOTHING_SELECTED = 'A subscription needs one field, and @skip or @include has left this one with none.';

interface Event {
  readonly publication: number;
}

/** Faults as graphql-ws sends them: masked, and each with its code. */
export function socketErrors(error: unknown, { log }: Gateway): GraphQLError[] {
  return maskErrors(error, log).map(asSent);
}

function asSent(masked: GraphQLFormattedError): GraphQLError {
  return Object.assign(new GraphQLError(masked.message), { toJSON: () => masked });
}

/** An operation that came over a socket, and has passed the same checks as one over HTTP. */
export class SocketOperation {
  /** Why the subscription was ended, if it was. */
  fault: unknown;
  private events: AsyncIterableIterator<Event> | undefined;
  private readonly stopped = new AbortController();

  private constructor(
    private readonly gateway: Gateway,
    private readonly visit: Visit,
    readonly args: ExecutionArgs,
    private readonly approval: Approval,
    private readonly question: string,
    private readonly order: OperationOrder,
  ) {}

  static async approve(gateway: Gateway, visit: Visit, payload: SubscribePayload): Promise<SocketOperation> {
    const { query, operationName, variables } = payload;
    gateway.chargeRequest(visit);
    const document = gateway.documents.check(query);
    const operation = getOperationAST(document, operationName);
    if (!operation) {
      throw new Refusal(400, 'OPERATION_RESOLUTION_FAILURE', 'Give the operationName of one operation in the query.');
    }
    const approval = await gateway.approve(visit, document, operation, variables ?? undefined);
    const args = { schema: gateway.schema, document, operationName, variableValues: variables };
    const question = hash('sha256', JSON.stringify([visit.scope, query, operationName, variables]));
    return new SocketOperation(gateway, visit, args, approval, question, {
      text: query,
      operationName: operationName ?? undefined,
      variables: variables ?? undefined,
    });
  }

  /** Runs a query or a mutation, or a subscription's selection on one event. */
  async execute(event?: Event): Promise<ExecutionResult> {
    const { gateway, visit } = this;
    const head = { ...visit.head, publication: event?.publication ?? visit.head.publication };
    // A replica is chosen by the head last seen, which must not be older than the event.
    if (head.publication > (gateway.store.head.seen?.publication ?? 0)) await gateway.store.currentHead();
    // The result of an event can be other subscribers' too, and to refuse it would end their subscriptions.
    const wait = event ? { begun: true } : { leaving: () => this.stopped.signal };
    if (this.approval.heavy) {
      const order = { ...this.order, rootValue: event };
      const { json, errors } = await gateway.offThread({ ...visit, head }, 'operation', order, wait);
      const data = json === undefined ? undefined : (JSON.parse(json) as ExecutionResult['data']);
      return errors ? { data, errors: errors.map(asSent) } : { data };
    }
    const leave = await gateway.workload.enter(this.approval.cost, { account: visit.account, ...wait });
    try {
      const contextValue = gateway.contextFor({ ...visit, head });
      const { errors, ...result } = await execute({ ...this.args, rootValue: event, contextValue });
      if (!errors) return result;
      return { ...result, errors: servedErrors(errors).flatMap((error) => socketErrors(error, gateway)) };
    } finally {
      leave();
    }
  }

  /** The stream of results. graphql-ws asks for the next only when the socket has taken the last. */
  async subscribe(shared: SharedResults): Promise<AsyncIterableIterator<ExecutionResult>> {
    const contextValue = this.gateway.contextFor(this.visit);
    // graphql-js throws when the one field is skipped, and graphql-ws would close the whole socket for that.
    const source = await createSourceEventStream({ ...this.args, contextValue }).catch((error: unknown) => ({
      errors: [this.approval.plan.steps.length > 0 ? error : new Refusal(400, 'BAD_USER_INPUT', NOTHING_SELECTED)],
    }));
    if (Symbol.asyncIterator in source) this.events = source as AsyncIterableIterator<Event>;
    const results: AsyncIterableIterator<ExecutionResult> = {
      [Symbol.asyncIterator]: () => results,
      next: async () => {
        try {
          if (!this.events) throw (source as ExecutionResult).errors?.[0];
          const { done, value } = await this.events.next();
          return done ? await this.stop() : { value: await this.resultOf(value, shared) };
        } catch (error) {
          await this.stop();
          throw (this.fault = error);
        }
      },
      return: () => this.stop(),
    };
    return results;
  }

  async stop(): Promise<IteratorResult<never>> {
    this.stopped.abort();
    await this.events?.return?.();
    return { done: true, value: undefined };
  }

  /** A result that is shared is charged once, to whoever first needs it. */
  private resultOf(event: Event, shared: SharedResults): Promise<ExecutionResult> {
    return shared.of(event, this.question, () => {
      this.gateway.charge(this.visit, this.approval.cost);
      return this.execute(event);
    });
  }
}
