import type { Store } from '../../store/connection/open-store';

/** What a command does differently when a worker runs it. All are unset on the command line. */
export const inJob: {
  store?: Store;
  progress?: (label: string, done: number, total: number) => void;
  /** Lets the next command start. */
  stepAside?: () => void;
} = {};
