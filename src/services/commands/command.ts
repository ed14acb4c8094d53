/** Those that can be run on a server. */
export const COMMAND_NAMES = ['import', 'withdraw', 'revert', 'calculate'] as const;

export type CommandName = (typeof COMMAND_NAMES)[number];

export interface CommandRequest {
  readonly command: CommandName;
  /** Each flag's long name, without its dashes, and its value. A revert's `revision` is among them. */
  readonly fields: readonly (readonly [name: string, value: string])[];
  /** A name is only ever shown, or read for what it says about the file. */
  readonly files: readonly { readonly name: string; readonly bytes: number }[];
}

/** What a command has printed so far, and how far it has come. */
export interface CommandProgress {
  readonly stdout: string;
  readonly stderr: string;
  readonly bar?: { readonly label: string; readonly percent: number };
  /** The commands after it need wait no longer. */
  readonly aside?: true;
}

export interface CommandResult extends CommandProgress {
  readonly exitStatus: number;
}

/** What the thread that runs a command is given. */
export interface CommandThreadData extends CommandRequest {
  readonly id: string;
  /** An empty one, for the files. */
  readonly folder: string;
}

/** A job as HTTP shows it. */
export interface CommandJob {
  readonly id: string;
  readonly command: CommandName;
  readonly state: 'waiting' | 'running' | 'succeeded' | 'failed';
  readonly madeBy: string;
  readonly createdAt: string;
  readonly attempts: number;
  /** How many are alive to take it. */
  readonly workers: number;
  readonly progress: CommandProgress['bar'] | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly exitStatus: number | null;
  readonly revision: number | null;
  readonly publication: number | null;
}

export function hasEnded({ exitStatus }: CommandJob): boolean {
  return exitStatus !== null;
}
