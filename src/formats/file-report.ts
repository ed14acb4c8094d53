import type { Claim } from './claims';
import type { Problem, ReadReporter } from './records';

export type Finding = Omit<Problem, 'file'>;

/** A fault after which the rest of the file cannot be trusted. */
export class FileFault extends Error {
  constructor(readonly finding: Finding) {
    super(finding.cause);
  }
}

/** Reports on one file. A warning or note is given once for each topic, however many rows or passes raise it. */
export class FileReport {
  private readonly topics = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly reporter: ReadReporter,
    /** Set where a workbook has several. */
    private readonly sheet?: string,
  ) {}

  error(finding: Finding): void {
    this.reporter.error({ file: this.file, ...finding });
  }

  warning(finding: Finding, topic = finding.cause): void {
    if (this.isNew(topic)) this.reporter.warning({ file: this.file, ...finding });
  }

  doubt(finding: Finding, topic = finding.cause): void {
    if (this.isNew(topic)) this.reporter[this.reporter.doubt ? 'doubt' : 'warning']!({ file: this.file, ...finding });
  }

  claim(claim: Claim): void {
    this.reporter.claim?.(claim, this.sheet);
  }

  note(finding: Finding, topic = finding.cause): void {
    if (this.isNew(topic)) this.reporter.note({ file: this.file, ...finding });
  }

  private isNew(topic: string): boolean {
    return this.topics.size < this.topics.add(topic).size;
  }
}
