import { SingleBar } from 'cli-progress';
import { inJob } from './remote/in-job';

export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

/** A bar on standard error. It draws nothing where that is not a terminal. */
export function progressBar(label: string): Progress {
  const bar = new SingleBar({ format: `${label} {bar} {percentage}%`, stream: process.stderr, clearOnComplete: true });
  let started = false;
  return {
    update(done, total) {
      inJob.progress?.(label, done, total);
      if (!started) bar.start(total, done);
      started = true;
      bar.setTotal(total);
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}
