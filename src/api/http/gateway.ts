import { type DocumentNode, type GraphQLSchema, type OperationDefinitionNode, OperationTypeNode } from 'graphql';
import type { Logger } from 'pino';
import type { LiveService } from '../../services/live/live-service';
import { REAL_CLOCK } from '../../services/live/standings';
import type { Extents } from '../../services/serving/extents';
import type { Head } from '../../services/serving/head-watcher';
import type { ServingStore } from '../../services/serving/serving-store';
import { createContext, type ServerContext } from '../context';
import type { Budgets } from '../limits/budgets';
import { costOf } from '../limits/cost-of';
import { Documents } from '../limits/documents';
import type { Arguments } from '../limits/field-marks';
import { type Plan, planOperation } from '../limits/plan-operation';
import { grouped, Refusal } from '../limits/refusal';
import { VisibleExtents } from '../limits/visible-extents';
import { type Claim, Workload } from '../limits/workload';
import { type Caller, Callers, needsKey } from './callers';
import type { Settings } from './settings';
import type { HeavyWork } from './threads/heavy-work';
import type { Tasks } from './threads/tasks';

/** Charged for every request, so that cheap and refused ones are not free. */
const REQUEST_CHARGE = 100;
/** A request that names more publications than this has the rest costed as if they were the newest. */
const PUBLICATIONS_COSTED = 8;
/** An answer of so many values takes some tens of milliseconds to build, whatever they are. */
const HEAVY_COST = 50_000;

/** One request: who is asking, and the head that they will read. */
export interface Visit extends Caller {
  readonly head: Head;
}

export interface Approval {
  readonly plan: Plan;
  readonly cost: number;
  /** Whether the same request must get the same answer until the next publication. */
  readonly cacheable: boolean;
  /** Whether it is for another thread to run. */
  readonly heavy: boolean;
}

/** The rules that every way into the API shares. Each step throws a Refusal if the request may go no further. */
export class Gateway {
  readonly documents: Documents;
  readonly workload: Workload;
  private readonly callers: Callers;
  private readonly typeCount: number;

  constructor(
    readonly schema: GraphQLSchema,
    readonly store: ServingStore,
    readonly settings: Settings,
    readonly log: Logger,
    readonly live: LiveService,
    private readonly budgets: Budgets,
    readonly heavyWork: HeavyWork,
  ) {
    this.documents = new Documents(schema, settings.limits);
    this.workload = new Workload(settings.limits.maxCost, settings.limits.maxWait);
    this.callers = new Callers(store.primary, settings);
    this.typeCount = Object.keys(schema.getTypeMap()).length;
  }

  /** Sees every publication and revocation that was committed before the call. It charges nothing. */
  async authenticate(token: string | undefined, address: string): Promise<Visit> {
    const head = await this.store.currentHead();
    return { ...(await this.callers.identify(token, address, head)), head };
  }

  chargeRequest(caller: Caller): void {
    this.charge(caller, REQUEST_CHARGE);
  }

  charge(caller: Caller, cost: number): void {
    this.budgets.charge(caller.account, cost);
  }

  /** Checks the right to run an operation of a checked document, works out its cost, and charges it. */
  async approve(
    visit: Visit,
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables?: Arguments,
  ): Promise<Approval> {
    const isMutation = operation.operation === OperationTypeNode.MUTATION;
    if (isMutation) checkMayWrite(visit);
    const plan = planOperation(this.schema, document, operation, variables);
    const cost = await this.costOf(plan, visit);
    if (cost > this.settings.limits.maxCost) throw tooCostly(cost, this.settings.limits.maxCost);
    this.charge(visit, cost);
    const isQuery = operation.operation === OperationTypeNode.QUERY;
    // Only this thread has the live service, and knows a made-up clock such as the demo's.
    const staysHere = isMutation || (plan.volatile && this.settings.clock !== REAL_CLOCK);
    const heavy = (plan.heavy || (isQuery && cost >= HEAVY_COST)) && !staysHere;
    return { plan, cost, cacheable: isQuery && !plan.volatile, heavy };
  }

  /** Runs heavy work on another thread in the caller's turn, with what the caller may see at its publication. */
  offThread<Kind extends keyof Tasks>(
    { account, access, head }: Visit,
    kind: Kind,
    order: Tasks[Kind]['order'],
    wait: Omit<Claim, 'account'>,
  ): Promise<Tasks[Kind]['result']> {
    return this.heavyWork.run({ kind, order, access, publication: head.publication }, { account, ...wait });
  }

  contextFor({ head, access, keyId }: Visit): ServerContext {
    const context = createContext({ sql: this.store.reader, publication: head.publication, access });
    // A spread would copy it for every request.
    return Object.assign(context, {
      primary: this.store.primary,
      live: this.live,
      keyId,
      fictional: this.settings.fictional,
    });
  }

  /** Costing a `knownAt` by its own publication keeps that answer the same for ever, cost and all. */
  private async costOf(plan: Plan, { head, access }: Visit): Promise<number> {
    const earlier = [...plan.knownAt].filter((id) => Number.isInteger(id) && id > 0 && id < head.publication);
    const measured: Extents[] = [];
    for (const publication of [head.publication, ...earlier.slice(0, PUBLICATIONS_COSTED)]) {
      measured.push(await this.store.extentsAt(publication));
    }
    for (;;) {
      const visible = measured.map(({ publication, all }) => new VisibleExtents(publication, all, access.indices));
      const cost = costOf(plan.steps, {
        extentsAt: (knownAt) =>
          (visible.find(({ publication }) => publication === Number(knownAt)) ?? visible[0]) as VisibleExtents,
        ceiling: this.settings.limits.maxCost,
        typeCount: this.typeCount,
      });
      const missed = measured.flatMap((extents) => extents.takeMissed());
      if (missed.length === 0) return cost;
      await Promise.all(missed);
    }
  }
}

function checkMayWrite({ keyId, access }: Caller): void {
  if (keyId === undefined) throw needsKey('A mutation needs a write key. Send the header "Authorization: Bearer KEY".');
  if (access.scope === 'read') {
    throw new Refusal(403, 'FORBIDDEN', 'This key can only read. A mutation needs one made with "--scope write".');
  }
}

function tooCostly(cost: number, limit: number): Refusal {
  const message =
    `The query costs at least ${grouped(cost)}, and the limit is ${grouped(limit)}. ` +
    'Ask for fewer fields, narrow it with from and to, or page with first and after.';
  return new Refusal(400, 'QUERY_TOO_COSTLY', message, { extensions: { cost, limit } });
}
