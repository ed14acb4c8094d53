import { groupBy } from '../../src/core/values/order';
import { Random } from '../../src/demo/random';
import { calculate } from '../../src/services/calculation/calculate';
import { importFiles } from '../../src/services/import/import-files';
import type { Store } from '../../src/store/connection/open-store';
import { marketTables } from '../demo/market-tables';
import { writeFiles } from '../support/files';
import { queryData } from '../support/graphql';
import { createTestStore } from '../support/store';
import { differences, everythingQuery } from './answers';
import { withCalculated } from './calculated';
import { brokenLimits, COUNTS, total } from './limits';
import { seeds } from './seeds';
import { filesOf, knownOn } from './tables';

const HISTORY = `{ indices {
  code currency parent { code }
  levels { nodes { date price divisor } }
  changes(first: 10000) { nodes { effectiveDate code cause security { securityId companyId } } }
  reviews { nodes {
    kind effectiveDate implementationDate cappingSatisfied
    reserveList { rank }
    capping { items { weight cappingFactor securities { securityId } } }
  } }
} }`;

const LINES = `constituents { nodes {
  security { securityId companyId } weight price currency shares investabilityWeight cappingFactor
} }`;

const LEAVING = ['takeover', 'conversion', 'delisting'];

// Figures are checked in floating point, which is good to far better than this.
const TOLERANCE = 1e-9;

jest.setTimeout(600_000);

describe.each(seeds(1, 2, 3))('a random market (seed %i)', (seed) => {
  const random = new Random(seed);
  const year = random.integer(2019, 2024);
  // The larger the market, the shorter its span. The largest has enough companies for every count to bind.
  const [securities, start] = (
    [
      [90, '02-03'],
      [480, '08-18'],
      [180, '05-11'],
    ] as const
  )[seed % 3];
  const from = `${year}-${start}`;
  const tables = marketTables({ seed, securities, from, to: `${year}-12-29`, eventRate: 1200 / securities });
  const rates = new Map(tables.fx.map((row) => [`${row.currency} ${row.date}`, Number(row.per_usd)]));
  const perUsd = (currency: string, date: string) => {
    const major = { GBX: 'GBP', ZAC: 'ZAR' }[currency];
    return major ? 100 * perUsd(major, date) : currency === 'USD' ? 1 : rates.get(`${currency} ${date}`)!;
  };
  let store: Store;
  let indices: any[];

  async function linesOn(code: string, dates: string[], at: 'CLOSE' | 'NEXT_OPEN'): Promise<any[][]> {
    const fields = dates.map((date, place) => `d${place}: composition(asOf: "${date}", at: ${at}) { ${LINES} }`);
    const { index } = await queryData(store, `{ index(code: "${code}") { code ${fields.join(' ')} } }`);
    return dates.map((_, place) => index[`d${place}`].constituents.nodes);
  }

  /** The company of each constituent on each day, from the additions and deletions alone. */
  function membersByDay({ levels, changes }) {
    const byDay = groupBy(changes.nodes as any[], (change) => change.effectiveDate);
    const members = new Map<string, string>();
    return new Map<string, Map<string, string>>(
      levels.nodes.map(({ date }) => {
        for (const { code, security } of byDay.get(date) ?? []) {
          if (code === 'CA') members.set(security.securityId, security.companyId);
          if (code === 'CD') members.delete(security.securityId);
        }
        return [date, new Map(members)];
      }),
    );
  }

  beforeAll(async () => {
    store = await createTestStore();
    await importFiles(store, [writeFiles(filesOf(tables))]);
    expect((await calculate(store)).failed).toEqual([]);
    indices = (await queryData(store, HISTORY)).indices.filter(({ levels }) => levels.nodes.length > 0);
    expect(indices.length).toBeGreaterThan(16);
  });
  afterAll(() => store.close());

  test('keeps each fixed count, apart from spin-offs and a lack of companies', () => {
    for (const index of indices.filter(({ code }) => code in COUNTS)) {
      const { code, changes, reviews, levels } = index;
      const dates = levels.nodes.map(({ date }) => date);
      for (const [date, members] of membersByDay(index)) {
        const review = reviews.nodes.findLast((each) => each.kind !== 'CAPPING' && each.effectiveDate <= date);
        const since = (first: string, cause: string) =>
          changes.nodes.filter(
            (each) =>
              each.code === 'CA' && each.cause === cause && each.effectiveDate >= first && each.effectiveDate <= date,
          ).length;
        // An EO index is over its count for three days after a spin-off, and the others until their review.
        const overSince = code.startsWith('EO') ? dates[Math.max(0, dates.indexOf(date) - 2)] : review.effectiveDate;
        const most = COUNTS[code] + since(overSince, 'spin_off');
        const reservesLeft = review.reserveList.length - since(review.effectiveDate, 'vacancy');
        const least = reservesLeft >= 4 ? COUNTS[code] : 0;
        const count = new Set(members.values()).size;
        if (count < least || count > most) throw new Error(`${code} has ${count} companies on ${date}`);
      }
    }
  });

  test('keeps each child within its parent', () => {
    for (const index of indices.filter(({ parent }) => parent)) {
      const parent = membersByDay(indices.find(({ code }) => code === index.parent.code));
      const strays = [...membersByDay(index)].flatMap(([date, members]) =>
        [...members.keys()].filter((id) => !parent.get(date)!.has(id)).map((id) => `${index.code} ${date} ${id}`),
      );
      expect(strays).toEqual([]);
    }
  });

  test('meets the limits of each capping that it calls satisfied, with the factors that it goes on to use', async () => {
    for (const { code, reviews } of indices) {
      const capped = reviews.nodes.filter(({ cappingSatisfied }) => cappingSatisfied);
      const days = capped.map(({ effectiveDate }) => effectiveDate);
      for (const [place, lines] of (await linesOn(code, days, 'CLOSE')).entries()) {
        const { kind, effectiveDate, capping } = capped[place];
        const factors = capping.items.flatMap((item) =>
          item.securities.map((each) => [each.securityId, item.cappingFactor]),
        );
        const inUse = lines.map((line) => [line.security.securityId, line.cappingFactor]);
        expect(Object.fromEntries(inUse)).toEqual(Object.fromEntries(factors));
        // A small market can leave an index empty.
        if (lines.length === 0) continue;
        // A launch is capped on its own closes, so the index's weights are the capped ones.
        const weightOf = (item) =>
          kind === 'LAUNCH'
            ? total(
                lines.filter((line) => item.securities.some((each) => each.securityId === line.security.securityId)),
              )
            : Number(item.weight);
        expect([code, effectiveDate, ...brokenLimits(code, capping.items.map(weightOf))]).toHaveLength(2);
      }
    }
  });

  test('opens every day at the last close, but for stated leaving prices, with weights that sum to 1', async () => {
    const stated = tables.actions.filter(({ type, price }) => LEAVING.includes(type) && price);
    for (const { code, currency, levels, changes } of indices) {
      const amended = new Set(changes.nodes.map(({ effectiveDate }) => effectiveDate));
      const nights = levels.nodes.slice(1).map((next, at) => ({ close: levels.nodes[at], next }));
      const quiet = nights.filter(({ next }) => !amended.has(next.date));
      expect(quiet.filter(({ close, next }) => close.divisor !== next.divisor)).toEqual([]);

      const busy = nights.filter(({ next }) => amended.has(next.date) && Number(next.divisor) > 0);
      const opens = await linesOn(
        code,
        busy.map(({ close }) => close.date),
        'NEXT_OPEN',
      );
      for (const [place, { close, next }] of busy.entries()) {
        const value = (line, price = line.price) =>
          (price * line.shares * line.investabilityWeight * line.cappingFactor * perUsd(currency, close.date)) /
          perUsd(line.currency, close.date);
        let expected = Number(close.price);
        for (const action of stated.filter(({ ex_date }) => ex_date > close.date && ex_date <= next.date)) {
          const [held] = await linesOn(code, [close.date], 'CLOSE');
          const line = held.find(({ security }) => security.securityId === action.security);
          if (line) expected += (value(line, action.price) - value(line)) / close.divisor;
        }
        const opening = opens[place].reduce((sum, line) => sum + value(line), 0) / next.divisor;
        if (!(Math.abs(opening / expected - 1) < TOLERANCE && Math.abs(total(opens[place]) - 1) < TOLERANCE)) {
          throw new Error(`${code} opens ${next.date} at ${opening}, not ${expected}; weights ${total(opens[place])}`);
        }
      }
    }
  });

  test('holds the lines that its changes name, with weights that sum to 1 at the close', async () => {
    for (const index of indices) {
      const [date, members] = new Random(seed).pick([...membersByDay(index)]);
      const [lines] = await linesOn(index.code, [date], 'CLOSE');
      expect(new Set(lines.map(({ security }) => security.securityId))).toEqual(new Set(members.keys()));
      if (lines.length > 0) expect(total(lines)).toBeCloseTo(1, 9);
    }
  });

  test('gives the same earlier days when its data is cut short', async () => {
    const days = [...new Set(tables.prices.map(({ date }) => date))];
    const cut = random.integer(10, days.length - 2);
    const query = everythingQuery([days[random.integer(0, cut)], days[cut]]);
    const ask = (source: Store) => queryData(source, query, { to: days[cut], opens: false, announced: true });
    const launched = (data) => data.indices.filter(({ levels }) => levels.nodes.length > 0);
    const short = await withCalculated(filesOf(knownOn(tables, days[cut])), ask);
    expect(launched(short).length).toBeGreaterThan(15);
    expect(differences(launched(short), launched(await ask(store)))).toEqual([]);
  });
});
