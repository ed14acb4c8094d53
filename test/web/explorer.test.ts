import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { createKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { describeWithBrowser, launchBrowser, type TestBrowser, type Visit } from '../support/browser';
import { publish } from '../support/published';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';

const MARKUP = '<img src=x onerror=alert(1)>';

// The two largest of three. It starts on 60 + 20, takes C for B in June at 60 + 40, and ends on 90 + 40: 1,300.
const MARKET = {
  'top2.yaml': [
    ...['code: TOP2', 'name: Top two', 'currency: USD', 'universe: U', 'selection: { count: 2, reserve: 1 }'],
    'reviews: [{ months: [6], cutOff: previous month end, implemented: third friday }]',
    'live: { open: "08:00", close: "16:30" }',
  ],
  'securities.csv': ['security,currency,name,country', 'A,USD,Alder,US', `B,USD,${MARKUP},US`, 'C,USD,=Cedar,CA'],
  'shares.csv': ['date,security,shares', '2024-01-02,A,1', '2024-01-02,B,1', '2024-01-02,C,1'],
  'universes.csv': ['universe,security,from', 'U,A,2024-01-02', 'U,B,2024-01-02', 'U,C,2024-01-02'],
  'fx.csv': ['date,currency,per_usd', '2024-01-02,EUR,1', '2024-07-02,EUR,0.5'],
  'dividends.csv': ['ex_date,security,amount', '2024-06-03,A,16'],
  'prices.csv': [
    'date,security,close',
    '2024-01-02,A,60',
    '2024-01-02,B,20',
    '2024-01-02,C,15',
    '2024-05-20,C,40',
    '2024-07-02,A,90',
  ],
};

describeWithBrowser('the explorer', () => {
  let store: Store;
  let server: TestServer;
  let browser: TestBrowser;
  let visit: Visit;

  const open = async (address = '', from = server): Promise<Page> =>
    (visit = await browser.open(`${from.url}/${address}`)).page;
  const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
  const rows = async (page: Page) =>
    (await page.locator('tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim());

  beforeAll(async () => {
    store = await createTestStore();
    await publish(store, MARKET);
    [server, browser] = await Promise.all([startTestServer(store, { fictional: true }), launchBrowser()]);
  });
  afterEach(async () => {
    expect(visit.outside).toEqual([]);
    await visit.page.close();
  });
  afterAll(async () => {
    await browser.close();
    await server.close();
    await store.close();
  });

  test('lists the indices, marks demo data, and leads to one by keyboard', async () => {
    const page = await open();
    await shows(page, 'CLOSED');
    expect(await rows(page)).toEqual(['Top two TOP2 · USD 1,300.00 +30.00% – CLOSED']);
    expect(await page.locator('.sparkline polyline').count()).toBe(1);
    await shows(page, 'Fictional demo data');
    for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.getByRole('img', { name: 'Price, USD: a chart of 131 days, with 1 reviews marked' }).waitFor();
    expect(page.url()).toBe(`${server.url}/?index=TOP2`);
    expect(visit.errors).toEqual([]);
  });

  test('the address holds the state, through a reload and the back button', async () => {
    const page = await open('?index=TOP2');
    await page.getByLabel('EUR', { exact: true }).check();
    await page.getByLabel('Total return').check();
    await shows(page, '812.50'); // 1,300 × 0.5 × 1,000 ÷ (1,000 − 200)
    await page.getByLabel('As of').fill('2024-06-21');
    await page.reload();
    await shows(page, '1,250.00');
    await shows(page, '2 lines at the close of 21 Jun 2024');
    await page.goBack();
    await shows(page, '812.50');
  });

  test('constituents sort and download, and names stay text', async () => {
    const page = await open('?index=TOP2&asOf=2024-03-01');
    await shows(page, MARKUP);
    expect(await rows(page)).toEqual([
      'Alder A US 75.000% 1.000000 100.0% 60.00 USD 1',
      `${MARKUP} B US 25.000% 1.000000 100.0% 20.00 USD 1`,
    ]);
    expect(await page.locator('main img').count()).toBe(0);
    await page.getByRole('button', { name: 'Weight' }).click();
    await page.locator('tbody tr:first-child', { hasText: '25.000%' }).waitFor();

    await page.getByRole('link', { name: 'Latest' }).click();
    await shows(page, '=Cedar');
    const button = page.getByRole('region', { name: 'Constituents' }).getByRole('button', { name: 'Download CSV' });
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    expect(readFileSync(await download.path(), 'utf8').split('\r\n')[1]).toBe(
      "C,'=Cedar,CA,0.307692307692,1,1,40,USD,1",
    );
  });

  test('breakdowns, reviews with reasons, dividends, and why', async () => {
    const page = await open('?index=TOP2&tab=breakdowns');
    await page.locator('.bars li', { hasText: /Canada\s*30.8%/ }).waitFor();
    await page.getByRole('link', { name: 'Reviews' }).click();
    await page.getByText('1 in, 1 out · 40.00% turnover').click();
    await shows(page, /ranked 2nd of 3 at the 2024-05-31 cut-off/);
    await page.getByRole('link', { name: 'Dividends' }).click();
    await shows(page, '16.00 USD');
    expect(await rows(page)).toEqual(['3 Jun 2024 Alder 16.00 USD 200.0000']);
    await page.getByRole('link', { name: 'Why?' }).click();
    await page.getByLabel('Find a company').fill('onerror');
    await page.getByRole('link', { name: MARKUP }).click();
    await shows(page, `${MARKUP} was not in TOP2 on 2 Jul 2024`);
    await shows(page, /a constituent leaves at 3rd or below/);
    expect(visit.errors).toEqual([]);
  });

  test('a query opens in GraphiQL, and runs there', async () => {
    const page = await open('?index=TOP2&tab=dividends');
    await shows(page, '16.00 USD');
    await page.getByRole('link', { name: 'Open this query in GraphiQL' }).last().click();
    await page.locator('.graphiql-query-editor').getByText('xdAdjustment').first().waitFor();
    await page.getByRole('button', { name: /^(Run|Execute)/ }).click();
    await page.locator('.graphiql-response').getByText('2024-06-03').first().waitFor();
  });

  test('it fits a phone, in the dark too', async () => {
    const page = await open('?index=TOP2');
    await page.setViewportSize({ width: 360, height: 720 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await shows(page, 'Alder');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
    expect(await page.evaluate('getComputedStyle(document.documentElement).backgroundColor')).toBe('rgb(17, 22, 20)');
  });

  test('loading, a failure, a missing rate and an unknown index each say so', async () => {
    const page = await open('?index=NOPE');
    await shows(page, 'There is no index “NOPE” here.');
    await page.goto(`${server.url}/?index=TOP2&currency=JPY`);
    await shows(page, /There is no JPY rate/);

    let fail = () => {};
    await page.route('**/graphql', (route) => void (fail = () => void route.abort()), { times: 1 });
    await Promise.all([page.waitForRequest('**/graphql'), page.goto(server.url)]);
    await shows(page, 'Loading…');
    fail();
    await shows(page, 'The server cannot be reached.');
    await page.getByRole('button', { name: 'Try again' }).click();
    await shows(page, 'Top two');
  });

  test('it asks for a key where the server does, and says when nothing is published', async () => {
    const empty = await createTestStore();
    const { token } = await createKey(empty, { name: 'page', scope: 'read' });
    const guarded = await startTestServer(empty, { requireKeys: true });
    try {
      const page = await open('', guarded);
      await page.getByLabel('API key').fill('wrong');
      await page.keyboard.press('Enter');
      await shows(page, 'That key is unknown, or has been revoked.');
      await page.getByLabel('API key').fill(token);
      await page.keyboard.press('Enter');
      await shows(page, /No index is published yet/);
    } finally {
      await guarded.close();
      await empty.close();
    }
  });

  test('a correction shows on an open page, with a notice', async () => {
    const page = await open('?index=TOP2');
    await shows(page, 'CLOSED');
    await shows(page, '1,300.00');
    await publish(store, { 'prices.csv': ['date,security,close', '2024-07-02,A,103'] }, { note: 'A was wrong' });
    await shows(page, '1,430.00');
    await page.getByText(/This history has been restated/).click();
    await shows(
      page,
      /Publication 2 changed 1 day from 2 Jul 2024 to 2 Jul 2024, by up to 1,000.00 basis points. A was wrong/,
    );
  });
});
