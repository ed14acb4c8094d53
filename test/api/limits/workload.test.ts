import { setImmediate } from 'node:timers/promises';
import { Workload } from '../../../src/api/limits/workload';

/** A piece of work is named by its caller's letter and a number. */
function watch(workload: Workload) {
  const running = new Map<string, () => void>();
  return {
    started: () => setImmediate().then(() => [...running.keys()]),
    end: (name: string) => running.get(name)!(),
    ask: (name: string, size: number, claim = {}) =>
      workload
        .enter(size, { account: { id: name[0]!, budget: 1 }, ...claim })
        .then((leave) => running.set(name, leave)),
  };
}

it('runs work in order within its capacity, and light work at once', async () => {
  const { ask, started, end } = watch(new Workload(1000, 30));
  for (const [name, size] of Object.entries({ a1: 600, b1: 500, c1: 300, d1: 5 })) void ask(name, size);
  expect((await started()).sort()).toEqual(['a1', 'd1']);
  end('a1');
  expect((await started()).slice(2)).toEqual(['b1', 'c1']);
});

it('keeps half of its capacity from any one caller', async () => {
  const { ask, started, end } = watch(new Workload(4, 30));
  for (const name of ['a1', 'a2', 'a3', 'b1']) void ask(name, 1);
  expect(await started()).toEqual(['a1', 'a2', 'b1']);
  end('a1');
  expect(await started()).toEqual(['a1', 'a2', 'b1', 'a3']);
});

it('passes over a caller that must rest, and comes back to it unasked', async () => {
  let rest = 5;
  const { ask, started, end } = watch(new Workload(1, 30, ({ id }) => (id === 'a' ? rest : 0)));
  const resting = ask('a1', 1);
  await ask('b1', 1);
  end('b1');
  expect(await started()).toEqual(['b1']);
  rest = 0;
  await resting;
  expect(await started()).toEqual(['b1', 'a1']);
});

it('bounds every wait but that of an answer which has begun', async () => {
  const { ask, started, end } = watch(new Workload(1, 0.01));
  void ask('a1', 1);
  void ask('b1', 1, { begun: true });
  await expect(ask('c1', 1)).rejects.toMatchObject({ status: 503, code: 'SERVER_BUSY' });
  end('a1');
  expect(await started()).toEqual(['a1', 'b1']);
});
