import { UserError } from '../../core/errors';
import { compareText } from '../../core/values/order';
import { describeProblem, type Problem } from '../../formats/records';
import { type FactRow, UNDATED } from '../../store/import/fact-table';

export const MAX_PROBLEMS = 20;

/** A change that was refused whole. The store is as it was. */
export class RefusedChange extends UserError {
  constructor(readonly problems: readonly Problem[]) {
    const count = problems.length === 1 ? 'this problem' : `these ${problems.length} problems`;
    const lines = problems.map((problem) => `\n  ${describeProblem(problem)}`).join('');
    const more = problems.length < MAX_PROBLEMS ? '' : `\nChecking stopped at ${MAX_PROBLEMS}, so there may be more.`;
    super('BAD_DATA', `Nothing was changed, because of ${count}:${lines}${more}`);
  }
}

/** Gathers problems so that the user can mend many at once. */
export class ProblemLog {
  private readonly problems: Problem[] = [];

  /** Throws once there are MAX_PROBLEMS. */
  add(problem: Problem): void {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(problem);
    if (this.problems.length === MAX_PROBLEMS) this.refuseIfAny();
  }

  get count(): number {
    return this.problems.length;
  }

  refuseIfAny(): void {
    if (this.problems.length === 0) return;
    throw new RefusedChange(
      this.problems.toSorted((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0)),
    );
  }
}

/** As in `date 2024-01-02, security AAA`, or `security AAA, no date`. */
export function describeKey(key: FactRow): string {
  return Object.entries(key)
    .map(([column, value]) => (value && value !== UNDATED ? `${column} ${value}` : `no ${column}`))
    .join(', ');
}
