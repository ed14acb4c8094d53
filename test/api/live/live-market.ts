import { officialHours } from '../../../src/core/live/timetable';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { createKey } from '../../../src/services/keys/manage-keys';
import type { Store } from '../../../src/store/connection/open-store';
import { writeFiles } from '../../support/files';
import { startTestServer, type TestServer } from '../../support/server';
import { createTestStore } from '../../support/store';

/** 10:00 in London on the Friday after the launch. */
export const MORNING = '2024-06-21T09:00:00.000Z';

export const SEND = `mutation ($prices: [PriceTickInput!], $rates: [RateTickInput!], $time: DateTime) {
  sendTicks(prices: $prices, rates: $rates, time: $time) { taken late unused warnings }
}`;
const LEVEL = 'date price status note official previousClose time tickTime firmWeight withheldPrice';

function definition(code: string, currency: string, rest = '') {
  return `code: ${code}\nname: ${code}\ncurrency: ${currency}\nuniverse: ${code}\nweighting: market-cap\n${rest}\n`;
}

/**
 * All launch at 1000 on 2024-06-20. WORLD holds $10,000 of A, $10,000 of B and $20,000 of C, so its divisor is 40.
 * LONDON holds £8,000 of B and £2,000 of D, so its divisor is 10. NIGHTLY holds E, and is end of day only.
 */
const FILES = {
  'world.yaml': definition('WORLD', 'USD', "live: { open: '00:30', close: '21:10' }"),
  'london.yaml': definition('LONDON', 'GBP', "live: { open: '08:00', close: '16:30', partBelow: 75% }"),
  'nightly.yaml': definition('NIGHTLY', 'USD'),
  'securities.csv': 'security,currency\nA,USD\nB,GBX\nC,EUR\nD,GBX\nE,USD\n',
  'prices.csv': `date,security,close\n${['A,10', 'B,800', 'C,9', 'D,200', 'E,5'].map((row) => `2024-06-20,${row}\n`).join('')}`,
  'fx.csv': 'date,currency,per_usd\n2024-06-20,GBP,0.8\n2024-06-20,EUR,0.9\n2024-06-20,JPY,150\n',
  'shares.csv': `date,security,shares\n${['A,1000', 'B,1000', 'C,2000', 'D,1000', 'E,1000'].map((row) => `2024-06-20,${row}\n`).join('')}`,
  'universes.csv': `universe,security,from\n${['WORLD,A', 'WORLD,B', 'WORLD,C', 'LONDON,B', 'LONDON,D', 'NIGHTLY,E'].map((row) => `${row},2024-06-20\n`).join('')}`,
};

/** A small market, served with a clock that the test sets. */
export class LiveMarket {
  store!: Store;
  server!: TestServer;
  /** A write key. */
  key!: string;
  private now = Date.parse(MORNING);

  async open() {
    this.store = await createTestStore();
    await this.publish(FILES);
    this.key = (await createKey(this.store, { scope: 'write' })).token;
    this.server = await this.serve();
  }

  /** Another API server on the same store. */
  serve(options = {}, store: { url: string } = this.store) {
    return startTestServer(store, { clock: { now: () => this.now, timetable: officialHours }, ...options });
  }

  async publish(files: Record<string, string>) {
    await importFiles(this.store, [writeFiles(files)]);
    await calculate(this.store, { indices: ['WORLD', 'LONDON', 'NIGHTLY'] });
  }

  /** Back to the morning, with no ticks. */
  async reset(time = MORNING) {
    await this.store.transaction(async (transaction) => {
      // Waits out any round under way, by the live writer's own lock.
      await transaction.query('SELECT pg_advisory_xact_lock(4711010)');
      this.setTime(time);
      await transaction.query(
        `DELETE FROM live_ticks; DELETE FROM live_states; DELETE FROM intraday_levels; UPDATE live_head SET stamp = random(), time = 'epoch'`,
      );
    });
  }

  setTime(time: string) {
    this.now = Date.parse(time);
  }

  /** Prices are by security, and rates by currency. */
  tick(prices: Record<string, number | string>, { rates = {}, time = '', key = this.key, server = this.server } = {}) {
    const variables = {
      prices: Object.entries(prices).map(([security, price]) => ({ security, price })),
      rates: Object.entries(rates).map(([currency, perUsd]) => ({ currency, perUsd })),
      time: time || new Date(this.now).toISOString(),
    };
    return server.ask(SEND, { key, variables });
  }

  async live(code: string, { key = undefined as string | undefined, server = this.server } = {}) {
    const { data, errors } = await server.ask(`{ index(code: "${code}") { live { ${LEVEL} } } }`, { key });
    expect(errors).toBeUndefined();
    return data.index.live;
  }

  async operate(call: string, key = this.key) {
    const { data, errors } = await this.server.ask(`mutation { level: ${call} { ${LEVEL} } }`, { key });
    return errors?.[0] ?? data.level;
  }

  async close() {
    await this.server.close();
    await this.store.close();
  }
}
