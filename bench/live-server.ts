import { serveUntilStopped } from '../src/cli/serve';
import { withStore } from '../src/cli/with-store';
import { officialHours } from '../src/core/live/timetable';

// `serve`, on a clock that is `offset` ahead and with every index open all day, so that the ticks reach them all.
const offset = Number(process.argv[2]);

void withStore((store) =>
  serveUntilStopped(store, {
    port: 0,
    logLevel: 'error',
    clock: {
      now: () => Date.now() + offset,
      timetable: (index, now) =>
        officialHours({ ...index, rules: { ...index.rules, open: '00:00', close: '23:59' } }, now),
    },
  }),
);
