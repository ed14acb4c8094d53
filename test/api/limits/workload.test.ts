import { setImmediate } from 'node:timers/promises';
import { Workload } from '../../../src/api/limits/workload';

it('runs heavy work in order within its capacity, and light work at once', async () => {
  const workload = new Workload(1000);
  const running = new Map<number, () => void>();
  for (const cost of [600, 500, 300, 5]) void workload.enter(cost).then((leave) => running.set(cost, leave));
  await setImmediate();
  expect(new Set(running.keys())).toEqual(new Set([600, 5]));
  running.get(600)!();
  await setImmediate();
  expect([...running.keys()].slice(2)).toEqual([500, 300]);
});
