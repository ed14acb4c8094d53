export interface Limits {
  /** Bytes in a request's body. */
  readonly maxBody: number;
  /** Bytes in the files of one import or withdrawal. */
  readonly maxUpload: number;
  /** Fields within fields. */
  readonly maxDepth: number;
  /** Aliases in an operation, with its fragments written out. */
  readonly maxAliases: number;
  /** The cost of one operation, which is about the number of values in its answer. */
  readonly maxCost: number;
  /** Cost a minute for each key, and for each address that reads a public server without one. */
  readonly budget: number;
  /** The same for those who read on loopback without a key. */
  readonly localBudget: number;
  /** Threads for heavy work. One caller holds at most half of them. */
  readonly heavyThreads: number;
  /** Seconds of those threads' time a minute, for each caller that has a budget. */
  readonly heavySeconds: number;
  /** Seconds that a request may wait for its turn. */
  readonly maxWait: number;
  /** Seconds for one SQL statement. */
  readonly statementTimeout: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxBody: 1024 * 1024,
  maxUpload: 1024 ** 3,
  maxDepth: 20,
  maxAliases: 1000,
  maxCost: 1_000_000,
  budget: 20_000_000,
  localBudget: Infinity,
  heavyThreads: 2,
  heavySeconds: 30,
  maxWait: 30,
  statementTimeout: 30,
};
