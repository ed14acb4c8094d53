import { Agent, request } from 'node:http';

export interface Operation {
  readonly query: string;
  readonly variables?: Record<string, unknown>;
}

export interface Throughput {
  readonly perSecond: number;
  /** Of each request, in milliseconds. */
  readonly latencies: readonly number[];
}

const agent = new Agent({ keepAlive: true });

/** The body, as it came. No compression is asked for, since the peer has none. */
export function post(url: string, operation: Operation, key?: string): Promise<Buffer[]> {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  return new Promise((done, fail) => {
    const sent = request(url, { method: 'POST', agent, headers }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', fail);
      response.on('end', () => {
        // Both servers put errors first.
        const good = response.statusCode === 200 && chunks[0]?.toString('latin1', 0, 7) === '{"data"';
        if (good) done(chunks);
        else fail(new Error(`Status ${response.statusCode}: ${Buffer.concat(chunks).toString().slice(0, 500)}`));
      });
    });
    sent.on('error', fail).end(JSON.stringify(operation));
  });
}

export async function ask<Data>(url: string, operation: Operation, key?: string): Promise<Data> {
  const { data, errors } = JSON.parse(Buffer.concat(await post(url, operation, key)).toString()) as {
    data: Data;
    errors?: unknown;
  };
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

/** Each connection sends its next request when its last is answered, until the time is up. Any error ends it. */
export async function hammer(
  url: string,
  next: () => Operation,
  seconds: number,
  connections: number,
): Promise<Throughput> {
  const latencies: number[] = [];
  const start = performance.now();
  const work = async (): Promise<void> => {
    for (let sent = start; sent < start + seconds * 1000; sent = performance.now()) {
      await post(url, next());
      latencies.push(performance.now() - sent);
    }
  };
  await Promise.all(Array.from({ length: connections }, work));
  return { perSecond: (1000 * latencies.length) / (performance.now() - start), latencies };
}

/** The same choices in every run. */
export function chooser<Item>(items: readonly Item[]): () => Item {
  let state = 1;
  return () => items[(state = (state * 48_271) % 2_147_483_647) % items.length] as Item;
}
