import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { decimal } from '../src/core/values/decimal';
import { createKey } from '../src/services/keys/manage-keys';
import { ask, chooser } from './client';
import { using, valueOf } from './databases';
import { withServer } from './processes';
import { check, milliseconds, quantile, report, whole } from './report';

const TICKS_A_SECOND = 20_000;
const BATCH = 500;
const SUBSCRIBERS = 100;
const WARM_UP_SECONDS = 3;
const SECONDS = 20;
const TARGET_MS = 250;

const OPENING = `{ indices { code live { status } level { price }
  composition(at: NEXT_OPEN) { constituents { nodes { price security { securityId } } } } } }`;
const SEND =
  'mutation ($prices: [PriceTickInput!]!, $time: DateTime) { sendTicks(prices: $prices, time: $time) { taken late unused } }';
const FOLLOW = 'subscription { liveLevels { indexCode price status tickTime } }';

interface Opening {
  readonly code: string;
  readonly live: unknown;
  readonly level: { readonly price: string };
  readonly composition: {
    readonly constituents: { readonly nodes: { price: string; security: { securityId: string } }[] };
  };
}

type Board = readonly {
  readonly indexCode: string;
  readonly price: string;
  readonly status: string;
  readonly tickTime: string | null;
}[];

export async function benchLive(url: string): Promise<void> {
  const today = await valueOf(
    url,
    "SELECT next_date FROM index_versions WHERE index_code = 'EOAS' AND to_publication IS NULL",
  );
  const offset = Date.parse(`${today}T12:00:00Z`) - Date.now();
  const { token } = await using(url, (database) => createKey({ ...database, url }, { scope: 'write' }));

  await withServer([join(__dirname, 'live-server.js'), String(offset)], url, async (server) => {
    const indices = (await ask<{ indices: Opening[] }>(server.url, { query: OPENING })).indices.filter(
      ({ live }) => live,
    );
    const opens = new Map(
      indices.flatMap(({ composition }) =>
        composition.constituents.nodes.map(({ security, price }) => [security.securityId, price]),
      ),
    );
    const send = (prices: readonly object[], time: number): Promise<{ sendTicks: Record<string, number> }> =>
      ask(server.url, { query: SEND, variables: { prices, time: new Date(time + offset).toISOString() } }, token);

    // A batch is timed from when it was due, so a server that falls behind cannot hide it.
    const due: number[] = [];
    const latencies: number[] = [];
    const warmUp = (WARM_UP_SECONDS * TICKS_A_SECOND) / BATCH;
    let board: Board = [];
    const clients = Array.from({ length: SUBSCRIBERS }, () => {
      const client = createClient({ url: server.url.replace('http', 'ws'), webSocketImpl: WebSocket });
      let heard = 0;
      const next = ({ data }: { data?: { liveLevels: Board } | null }): void => {
        board = data?.liveLevels ?? [];
        const newest = Math.max(...board.map(({ tickTime }) => (tickTime ? Date.parse(tickTime) - offset : 0)));
        for (; (due[heard] ?? Infinity) <= newest; heard++)
          if (heard >= warmUp) latencies.push(Date.now() - (due[heard] as number));
      };
      client.subscribe({ query: FOLLOW }, { next, error: console.error, complete: () => undefined });
      return client;
    });
    await sleep(1000);

    const moved = [...opens].map(([security, price]) =>
      ['0.998', '1.001', '1.002'].map((move) => ({ security, price: decimal(price).times(move).toFixed(4) })),
    );
    const [line, batches] = [chooser(moved), ((WARM_UP_SECONDS + SECONDS) * TICKS_A_SECOND) / BATCH];
    const receipts = [];
    const start = Date.now();
    for (let batch = 0; batch < batches; batch++) {
      const time = Math.round(start + (1000 * batch * BATCH) / TICKS_A_SECOND);
      await sleep(time - Date.now());
      due.push(time);
      receipts.push(
        send(
          Array.from({ length: BATCH }, () => line()[batch % 3] as object),
          time,
        ),
      );
    }
    const counted = (await Promise.all(receipts))
      .flatMap(({ sendTicks }) => Object.values(sendTicks))
      .reduce((sum, count) => sum + count);
    const rate = (1000 * counted) / (Date.now() - start);
    await sleep(1000);
    check(counted === batches * BATCH, 'every tick is accounted for');
    check(latencies.length === SUBSCRIBERS * (batches - warmUp), 'every subscriber heard of every batch');

    await send(
      [...opens].map(([security, price]) => ({ security, price })),
      Date.now(),
    );
    await sleep(1000);
    const restored = indices.every(
      ({ code, level }) => board.find((each) => each.indexCode === code)?.price === level.price,
    );
    check(restored && board.length === indices.length, 'ticks at the opening prices give back the last close');
    await Promise.all(clients.map(async (client) => client.dispose()));

    const p99 = quantile(latencies, 0.99);
    report({
      work: `live ticks into ${indices.length} indices, ${SUBSCRIBERS} subscribers`,
      ours: `${whole(rate)}/s`,
      baseline: '',
      result: `p50 ${milliseconds(quantile(latencies, 0.5))}, p99 ${milliseconds(p99)}`,
      target: `${whole(TICKS_A_SECOND)}/s, p99 < ${TARGET_MS} ms`,
      met: rate >= 0.99 * TICKS_A_SECOND && p99 < TARGET_MS,
    });
  });
}
