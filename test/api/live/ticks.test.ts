import { runOperation } from '../../../src/api/run-operation';
import { createKey } from '../../../src/services/keys/manage-keys';
import { until } from '../../support/until';
import { LiveMarket, MORNING, SEND } from './live-market';

const market = new LiveMarket();
beforeAll(() => market.open());
beforeEach(() => market.reset());
afterAll(() => market.close());

const shown = async (code: string) => {
  const { status, price } = await market.live(code);
  return `${status} ${Number(price)}`;
};

async function history(args = '') {
  const query = `{ index(code: "WORLD") { intradayLevels${args} {
    nodes { time price status } totalCount pageInfo { hasNextPage endCursor } } } }`;
  return (await market.server.ask(query)).data.index.intradayLevels;
}

describe('ticks', () => {
  it('move every index that holds the line, and leave the other lines at their opening prices', async () => {
    expect(await shown('WORLD')).toBe('FIRM 1000');
    const { data } = await market.tick({ A: 11, B: 840, E: 6 }, { rates: { EUR: '1', JPY: 151 } });
    expect(data.sendTicks).toEqual({ taken: 3, late: 0, unused: 2, warnings: [] });
    // (11,000 + 8,400 ÷ 0.8 + 18,000 ÷ 1) ÷ 40
    expect(await market.live('WORLD')).toEqual({
      ...{ date: '2024-06-21', price: '987.50000000', status: 'FIRM', note: null, official: false },
      ...{ previousClose: '1000.00000000', time: MORNING, tickTime: MORNING, firmWeight: null, withheldPrice: null },
    });
    expect(await shown('LONDON')).toBe('FIRM 1040');
    expect(await market.live('NIGHTLY')).toBeNull();
    const official = await market.server.ask('{ index(code: "WORLD") { level { date price } } }');
    expect(official.data.index.level).toEqual({ date: '2024-06-20', price: '1000.00000000' });
  });

  it('are never replaced by older ones, in a later batch or in the same', async () => {
    await market.tick({ A: 11 });
    expect((await market.tick({ A: 12 }, { time: '2024-06-21T08:59:59.999Z' })).data.sendTicks.late).toBe(1);
    const prices = [
      { security: 'C', price: '9.9', time: '2024-06-21T08:30:00Z' },
      { security: 'C', price: '9.45', time: '2024-06-21T08:29:00Z' },
    ];
    await market.server.ask(SEND, { key: market.key, variables: { prices } });
    expect(await shown('WORLD')).toBe('FIRM 1075');
  });

  it('are refused whole, with each fault and its place', async () => {
    const prices = [
      { security: 'A', price: 11, time: MORNING },
      { security: 'Z', price: 1, time: MORNING },
      { security: 'B', price: 0, time: MORNING },
      { security: 'B', price: 1, time: '2024-06-21T10:00:00Z' },
      { security: 'B', price: 1, time: '2024-06-20T22:59:59Z' },
      { security: 'B', price: 1 },
    ];
    const rates = ['USD', 'GBX', 'XYZ'].map((currency) => ({ currency, perUsd: 1, time: MORNING }));
    const { errors } = await market.server.ask(SEND, { key: market.key, variables: { prices, rates } });
    expect(errors![0].extensions.code).toBe('BAD_TICKS');
    expect(errors![0].message.split('\n')).toEqual([
      'No tick of the batch was taken.',
      'prices[1]: there is no security "Z". Give its id, as in the securities file.',
      'prices[2]: the price of B is 0, but must be above 0.',
      `prices[3]: B is timed 2024-06-21T10:00:00.000Z, which is after the server's ${MORNING}. Check the clock and the zone.`,
      "prices[4]: B is timed 2024-06-20T22:59:59.000Z, which is not on 2024-06-21 in London. Send only today's ticks.",
      'prices[5]: B has no time. Give one to the tick or to the batch.',
      'rates[0]: rates are for one US dollar, so USD has none. Leave it out.',
      'rates[1]: GBX is a minor unit. Give the rate of GBP.',
      'rates[2]: no XYZ rate has been published. Check the code, or leave it out.',
    ]);
    expect(await shown('WORLD')).toBe('FIRM 1000');
  });

  it('of a good batch are taken, though a bad one shares its commit', async () => {
    const answers = await Promise.all([
      market.tick({ A: 11 }),
      market.tick({ C: 9.9, B: -1 }),
      market.tick({ B: 840 }),
    ]);
    expect(answers.map(({ errors }) => errors?.length)).toEqual([undefined, 1, undefined]);
    expect(await shown('WORLD')).toBe('FIRM 1037.5');
  });

  it('can go to either of two servers, and outlast both', async () => {
    const other = await market.serve();
    await market.tick({ A: 11 });
    await market.tick({ C: 9.9 }, { server: other });
    await market.tick({ B: 840 });
    expect((await market.live('WORLD', { server: other })).price).toBe('1087.50000000');
    await market.tick({ A: 20 }, { server: other });
    await Promise.all([other.close(), market.server.close()]);
    market.server = await market.serve();
    expect(await shown('WORLD')).toBe('HELD 1087.5');
    expect((await market.operate('releaseHold(code: "WORLD")')).price).toBe('1312.50000000');
  });

  it('need a write key and a server', async () => {
    const { token } = await createKey(market.store, {});
    expect((await market.tick({ A: 11 }, { key: token })).status).toBe(403);
    expect((await market.tick({ A: 11 }, { key: '' })).status).toBe(401);
    const { errors } = await runOperation(market.store, { text: SEND });
    expect(errors?.[0]?.extensions?.code).toBe('NEEDS_SERVER');
  });

  it('leave no answer to be cached', async () => {
    for (const field of ['live { price }', 'intradayLevels { totalCount }']) {
      const { headers } = await market.server.ask(`{ index(code: "WORLD") { ${field} } }`);
      expect([headers.get('etag'), headers.get('cache-control')]).toEqual([null, 'no-store']);
    }
  });
});

describe('a limited key', () => {
  let key: string;
  beforeAll(async () => {
    key = (await createKey(market.store, { scope: 'write', indices: ['LONDON'] })).token;
  });

  it('moves only its own index, though another holds the same line', async () => {
    const { data } = await market.tick({ B: 840 }, { key, rates: { GBP: 0.7 } });
    expect(data.sendTicks).toMatchObject({ taken: 1, unused: 1 });
    await market.tick({ A: 10 });
    expect([await shown('LONDON'), await shown('WORLD')]).toEqual(['FIRM 1040', 'FIRM 1000']);
  });

  it("cannot tell another's line or index from one that does not exist", async () => {
    const [hidden, absent] = [await market.tick({ A: 11 }, { key }), await market.tick({ Z: 11 }, { key })];
    expect(hidden.errors![0].extensions.code).toBe('BAD_TICKS');
    expect(hidden.text.replace('\\"A\\"', '\\"Z\\"')).toBe(absent.text);
    for (const name of ['releaseHold', 'setIndicative', 'clearIndicative']) {
      const [world, other] = await Promise.all(
        ['WORLD', 'OTHER'].map((code) => market.operate(`${name}(code: "${code}")`, key)),
      );
      expect({ ...world, message: world.message.replace('WORLD', 'OTHER') }).toEqual(other);
    }
    market.setTime('2024-06-21T22:00:00Z');
    expect((await market.tick({ B: 1 }, { key })).errors![0].message).toBe(
      'No index is taking ticks, so none was taken.\nLONDON: It closed at 16:30, London time.',
    );
  });
});

describe('status', () => {
  it('is HELD past the limit, until released, and the next move is measured from the release', async () => {
    await market.tick({ A: 14 });
    expect(await shown('WORLD')).toBe('FIRM 1100');
    await market.tick({ A: 18 });
    expect(await market.live('WORLD')).toMatchObject({
      ...{ status: 'HELD', price: '1100.00000000', withheldPrice: null },
      note: 'It moved by 20%, and its limit is 10%.',
    });
    await market.tick({ A: 10 });
    expect(await shown('WORLD')).toBe('HELD 1100');
    await market.tick({ A: 20 });
    expect((await market.live('WORLD', { key: market.key })).withheldPrice).toBe('1250.00000000');

    expect(await market.operate('releaseHold(code: "WORLD")')).toMatchObject({
      status: 'FIRM',
      price: '1250.00000000',
    });
    expect((await market.operate('releaseHold(code: "WORLD")')).extensions.code).toBe('NOT_HELD');
    await market.tick({ A: 15 });
    expect(await shown('WORLD')).toBe('FIRM 1125');
    await market.tick({ A: 14.99 });
    expect(await shown('WORLD')).toBe('HELD 1125');
  });

  it('is PART while under 75% of the value has firm ticks', async () => {
    expect(await market.live('LONDON')).toMatchObject({ status: 'PART', firmWeight: '0.000000000000' });
    // 7,500 of 10,000.
    await market.tick({ B: 750 });
    const prices = [{ security: 'D', price: 250, time: MORNING, firm: false }];
    await market.server.ask(SEND, { key: market.key, variables: { prices } });
    expect(await market.live('LONDON')).toMatchObject({ status: 'FIRM', firmWeight: '0.750000000000' });
    await market.tick({ B: 749 });
    expect(await shown('LONDON')).toBe('PART 999');
  });

  it('is INDICATIVE until that is cleared, though HELD comes first', async () => {
    const set = await market.operate('setIndicative(code: "WORLD", note: "Fast market")');
    expect(set).toMatchObject({ status: 'INDICATIVE', note: 'Fast market' });
    await market.tick({ A: 11 });
    expect(await shown('WORLD')).toBe('INDICATIVE 1025');
    await market.tick({ A: 20 });
    expect(await shown('WORLD')).toBe('HELD 1025');
    expect((await market.operate('releaseHold(code: "WORLD")')).status).toBe('INDICATIVE');
    expect((await market.operate('clearIndicative(code: "WORLD")')).status).toBe('FIRM');
  });

  it('is CLOSED outside the hours: ticks before count from the open, and those after do not', async () => {
    await market.reset('2024-06-21T06:59:00Z');
    await market.tick({ B: 840 });
    expect(await market.live('LONDON')).toMatchObject({ status: 'CLOSED', date: '2024-06-20', official: true });
    market.setTime('2024-06-21T07:00:00Z');
    expect(await shown('LONDON')).toBe('FIRM 1040');
    await market.tick({ B: 850 });
    market.setTime('2024-06-21T15:30:00Z');
    expect((await market.tick({ B: 880, D: 210 })).data.sendTicks).toMatchObject({ taken: 1, unused: 1 });
    expect([await shown('LONDON'), await shown('WORLD')]).toEqual(['CLOSED 1050', 'FIRM 1025']);
  });

  it('is CLOSED while the day before is not calculated, and ticks are refused', async () => {
    market.setTime('2024-06-24T09:00:00Z');
    const note = 'Its last close is of 2024-06-20. It cannot open until 2024-06-21 is calculated.';
    expect(await market.live('WORLD')).toMatchObject({ status: 'CLOSED', note });
    expect((await market.tick({ A: 11 })).errors![0]).toMatchObject({
      message: expect.stringContaining(`WORLD: ${note}`),
      extensions: { code: 'NO_OPEN_INDEX' },
    });
  });
});

describe('the intraday history', () => {
  it('has each change of status, and the level at most once in five seconds', async () => {
    for (const [second, price] of [
      [0, 10],
      [1, 11],
      [4, 12],
      [5, 12],
      [6, 20],
    ]) {
      market.setTime(`2024-06-21T09:00:0${second}Z`);
      await market.tick({ A: price! });
    }
    const first = await history('(first: 2)');
    const rest = await history(`(after: "${first.pageInfo.endCursor}")`);
    expect([first.totalCount, first.pageInfo.hasNextPage, rest.pageInfo.hasNextPage]).toEqual([3, true, false]);
    expect([...first.nodes, ...rest.nodes]).toEqual([
      { time: MORNING, price: '1000.00000000', status: 'FIRM' },
      { time: '2024-06-21T09:00:05.000Z', price: '1050.00000000', status: 'FIRM' },
      { time: '2024-06-21T09:00:06.000Z', price: '1050.00000000', status: 'HELD' },
    ]);
    expect((await history('(from: "2024-06-21T09:00:05Z", to: "2024-06-21T09:00:05Z")')).totalCount).toBe(1);
  });

  it('loses its rows after 30 days, and no sooner', async () => {
    await market.store.query(`INSERT INTO intraday_levels VALUES
      ('WORLD', '2024-04-01T09:00:00Z', 1, 'FIRM'), ('WORLD', '2024-05-22T08:59:00Z', 2, 'FIRM'),
      ('WORLD', '2024-05-22T09:01:00Z', 3, 'FIRM')`);
    const fresh = await market.serve();
    const old = () => history('(from: "2024-01-01T00:00:00Z", to: "2024-06-01T00:00:00Z")');
    await until(async () => (await old()).totalCount < 2).finally(() => fresh.close());
    expect((await old()).nodes.map(({ price }: any) => price)).toEqual(['3']);
  });
});

// These publish, so they come last and in order.
describe('a new publication', () => {
  it('that changes the open is applied to the ticks already taken', async () => {
    await market.tick({ A: 5.5, C: 9.9 });
    expect(await shown('WORLD')).toBe('FIRM 937.5');
    await market.publish({
      'actions.csv':
        'ex_date,security,type,new,old,price,currency\n2024-06-21,A,split,2,1,,\n2024-06-21,C,suspension,,,5,USD\n',
    });
    // USD 5 is EUR 4.5.
    // (2,000 × 5.5 + 10,000 + 2,000 × 4.5 ÷ 0.9) ÷ 40. The suspension is no move: it is in the opening level of 750.
    expect(await shown('WORLD')).toBe('FIRM 775');
    const { data } = await market.server.ask('{ index(code: "WORLD", knownAt: 1) { live { price } } }');
    expect(data.index.live).toBeNull();
  });

  it("of today's close takes the place of the live level, which equalled it", async () => {
    const { data } = await market.tick({ A: 5.25, B: 810, C: 9.9 }, { rates: { EUR: 0.75 } });
    expect(data.sendTicks).toMatchObject({ taken: 3, unused: 1 });
    // (10,500 + 10,125 + 12,000) ÷ 40
    expect(await shown('WORLD')).toBe('FIRM 815.625');
    await market.publish({
      'prices.csv': 'date,security,close\n2024-06-21,A,5.25\n2024-06-21,B,810\n2024-06-21,C,9.9\n',
      'fx.csv': 'date,currency,per_usd\n2024-06-21,EUR,0.75\n',
    });
    const closed = { status: 'CLOSED', date: '2024-06-21', price: '815.62500000', official: true };
    expect(await market.live('WORLD')).toMatchObject(closed);
  });

  it("opens the next day without yesterday's ticks, and with the line still suspended", async () => {
    await market.store.query(`INSERT INTO live_ticks VALUES ('', 'price', 'A', 99, '${MORNING}', true)`);
    market.setTime('2024-06-24T09:00:00Z');
    expect((await market.tick({ C: 9 })).data.sendTicks.unused).toBe(1);
    expect(await market.live('WORLD')).toMatchObject({ status: 'FIRM', date: '2024-06-24', price: '815.62500000' });
  });

  it('takes a dividend off a held price, and moves an unpriced spin-off only with its parent', async () => {
    await market.publish({
      'securities.csv': 'security,currency\nS,USD\n',
      'dividends.csv': 'ex_date,security,amount\n2024-06-24,C,0.75\n',
      'actions.csv': 'ex_date,security,type,new,old,other\n2024-06-24,A,spin_off,1,1,S\n',
    });
    market.setTime('2024-06-24T09:00:00Z');
    await market.tick({ A: 4 });
    // C pays 2,000 × 0.75 ÷ 0.75, which is 50 points.
    expect(await shown('WORLD')).toBe('FIRM 765.625');
    await market.tick({ S: 1.5 });
    // The two are worth 0.25 more than A was, on 2,000 shares.
    expect(await shown('WORLD')).toBe('FIRM 778.125');
  });
});
