import { addDays } from '../../../src/core/values/date';
import type { Store } from '../../../src/store/connection/open-store';
import { queryData } from '../../support/graphql';
import { csv, definition, publishedStore } from './markets';

const DATES = Array.from({ length: 20 }, (_, days) => addDays('2024-01-02', days));
const IDS = Array.from({ length: 60 }, (_, at) => `S${at}`);
const rows = (header: string, row: (id: string, at: number) => string | string[]) => csv(header, ...IDS.flatMap(row));

let store: Store;
beforeAll(async () => {
  store = await publishedStore({
    'few.yaml': definition('FEW', 'name: Few', 'universe: FEW'),
    'many.yaml': definition('MANY', 'name: Many', 'universe: MANY'),
    'securities.csv': rows('security,currency', (id) => `${id},USD`),
    'universes.csv': rows('universe,security,from', (id, at) => `${at < 2 ? 'FEW' : 'MANY'},${id},${DATES[0]}`),
    'shares.csv': rows('security,date,shares', (id) => DATES.map((date, days) => `${id},${date},${100 + days}`)),
    'prices.csv': rows('security,date,close', (id) => DATES.map((date, days) => `${id},${date},${100 + days}`)),
    'dividends.csv': rows('security,ex_date,amount', (id) => `${id},${DATES[1]},1`),
    'fx.csv': csv('date,currency,per_usd', `${DATES[0]},CHF,0.9`),
  });
});
afterAll(() => store.close());

const SECURITY = `security {
  name memberships { from index { code } } standings { weight reason { text } otherLines { name } }
  prices { nodes { adjustedClose } } dividends { totalCount } actions { totalCount } }`;

function fieldsOn(date: string, at: number) {
  return `a${at}: level(asOf: "${date}") { price dayChange { points } }
    b${at}: level(asOf: "${date}", currency: "CHF") { price }
    c${at}: levels(to: "${date}") { nodes { price } }
    d${at}: composition(asOf: "${date}", at: NEXT_OPEN) { divisor constituents { nodes { weight ${SECURITY} } } }
    e${at}: changes(from: "${date}", first: 100) { totalCount nodes { security { name } } }
    f${at}: dividends(to: "${date}") { nodes { security { name } } }
    g${at}: divisorChanges(from: "${date}", first: 2) { nodes { causes { code } } }
    h${at}: reviews(to: "${date}") { nodes { additions { security { name } } } }
    i${at}: reserveList(asOf: "${date}") { rank }
    j${at}: returns(asOf: "${date}") { return }
    k${at}: compare(with: "FEW", to: "${date}") { beta }
    l${at}: compositions(to: "${date}", interval: DAY) { nodes { breakdown(by: COUNTRY) { weight } } }`;
}

/** The statements of a first request, with nothing cached, and of the same request again. */
async function statements(code: string | string[], fields: string) {
  const text = `{ indices(codes: ${JSON.stringify(code)}) { ${fields} } }`;
  let count = 0;
  const counting: any = { query: (text: string, values: unknown[]) => (count++, store.query(text, values)) };
  await queryData(counting, text);
  const cold = count;
  await queryData(counting, text);
  return { cold, warm: count - cold };
}

test('the number of statements does not grow with the constituents', async () => {
  expect(await statements('MANY', fieldsOn(DATES[1]!, 0))).toEqual(await statements('FEW', fieldsOn(DATES[1]!, 0)));
});

test('nor with the dates asked for under aliases', async () => {
  const many = DATES.slice(1, -3).map(fieldsOn).join('\n');
  expect(await statements('MANY', many)).toEqual(await statements('MANY', fieldsOn(DATES[1]!, 0)));
});

test('attributes and metrics take no more for many constituents than for few', async () => {
  const fields = 'composition { metrics { value } constituents { nodes { security { attributes { number } } } } }';
  expect(await statements('MANY', fields)).toEqual(await statements('FEW', fields));
});

test('an overview takes no more for many indices than for one', async () => {
  const overview = 'family { code } level { price dayChange { price } } returns { return }';
  expect(await statements(['FEW', 'MANY'], overview)).toEqual({ ...(await statements('FEW', overview)), warm: 2 });
});

test('once warm, a level takes no statement and a composition one, after finding the publication', async () => {
  expect((await statements('MANY', 'level(asOf: "2024-01-05") { price }')).warm).toBe(1);
  const composition = 'composition(asOf: "2024-01-05") { constituents { nodes { weight security { name } } } }';
  expect((await statements('MANY', composition)).warm).toBe(2);
});
