import { describeProblem } from '../formats/records';
import type { ChangeListener, ChangeSummary } from '../services/import/types';
import type { Store } from '../store/connection/open-store';
import { progressBar } from './progress';
import { withStore } from './with-store';

export const STRICT_HELP = 'change nothing if the data checks raise a warning';

/** Of warnings, and of notes, about the files themselves. */
const MAX_REMARKS_SHOWN = 40;
const OUTCOMES = ['added', 'corrected', 'withdrawn', 'unchanged'] as const;

/** Runs an import, a withdrawal or a revert, and prints what it did. */
export async function runChange(
  label: string,
  change: (store: Store, listener: ChangeListener) => Promise<ChangeSummary>,
): Promise<void> {
  const bar = progressBar(label);
  // Remarks wait until the bar is gone, which they would otherwise break up.
  const remarks = { note: new Remarks('note'), warning: new Remarks('warning') };
  const summary = await withStore((store) =>
    change(store, {
      waiting: () => console.error('Waiting for another command that is writing to the store.'),
      progress: (done, total) => bar.update(done, total),
      note: (problem) => remarks.note.add(describeProblem(problem)),
      warning: (problem) => remarks.warning.add(describeProblem(problem)),
    }),
  ).finally(() => {
    bar.stop();
    remarks.note.print();
    remarks.warning.print();
  });
  const { describeWarnings } = await import('../services/checks/data-warnings.js');
  for (const line of describeWarnings(summary.warnings)) console.error(`warning: ${line}`);
  console.log(describeSummary(summary));
}

class Remarks {
  private readonly shown: string[] = [];
  private hidden = 0;

  constructor(private readonly level: string) {}

  add(text: string): void {
    if (this.shown.length < MAX_REMARKS_SHOWN) this.shown.push(text);
    else this.hidden++;
  }

  print(): void {
    for (const text of this.shown) console.error(`${this.level}: ${text}`);
    if (this.hidden > 0) console.error(`${this.level}: and ${this.hidden} more.`);
  }
}

function describeSummary({ revision, kinds, warnings, warningsCleared }: ChangeSummary): string {
  const heading = revision === undefined ? 'Nothing changed, so no revision was made.' : `Made revision ${revision}.`;
  if (kinds.length === 0) return heading;
  const line = (name: string, cells: readonly string[]): string =>
    `  ${name}${cells.map((cell, at) => cell.padStart(at === 0 ? 26 - name.length : 12)).join('')}`;
  const rows = kinds.map((counts) =>
    line(
      counts.kind,
      OUTCOMES.map((outcome) => counts[outcome].toLocaleString('en')),
    ),
  );
  const checked =
    warnings.length + warningsCleared > 0
      ? [`Data warnings: ${warnings.length} raised, ${warningsCleared} cleared.`]
      : [];
  return [heading, line('rows', OUTCOMES), ...rows, ...checked].join('\n');
}
