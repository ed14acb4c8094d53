import type { ExecutionResult } from 'graphql';

/** Subscribers who ask the same, and may see the same, share one execution of each event. It goes with the event. */
export class SharedResults {
  private readonly byEvent = new WeakMap<object, Map<string, Promise<ExecutionResult>>>();

  of(event: object, question: string, execute: () => Promise<ExecutionResult>): Promise<ExecutionResult> {
    let results = this.byEvent.get(event);
    if (!results) this.byEvent.set(event, (results = new Map()));
    let result = results.get(question);
    if (!result) results.set(question, (result = execute()));
    return result;
  }
}
