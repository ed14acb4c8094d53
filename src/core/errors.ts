/**
 * A fault that the user can mend. The message names the place, the cause and the remedy, and is safe to show to a
 * client. `code` is stable: the API serves it as `extensions.code`.
 */
export class UserError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
    this.name = 'UserError';
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
