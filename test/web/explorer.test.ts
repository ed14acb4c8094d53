import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { source as axe } from 'axe-core';
import { RESTING_CLOCK } from '../../src/cli/demo-live';
import { createKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { describeWithBrowser, launchBrowser, type TestBrowser, type Visit } from '../support/browser';
import { publish } from '../support/published';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';
import { MARKET, MARKUP } from './small-market';

describeWithBrowser('the explorer', () => {
  let store: Store;
  let server: TestServer;
  let browser: TestBrowser;
  let visit: Visit;

  const open = async (address = '', from = server): Promise<Page> =>
    (visit = await browser.open(`${from.url}/${address}`)).page;
  const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
  const flat = (text: string) => text.replace(/\s+/g, ' ').trim();
  const rows = async (page: Page, name: string) => {
    const table = page.getByRole('group', { name, exact: true });
    await table.waitFor();
    return (await table.locator('tbody tr').allInnerTexts()).map(flat);
  };
  const region = async (page: Page, name: string) => {
    await settled(page);
    return flat(await page.getByRole('region', { name, exact: true }).innerText());
  };
  const settled = async (page: Page) => {
    await page.locator('h1').waitFor();
    await page.locator('[aria-busy=true], .state[role=status]').first().waitFor({ state: 'detached' });
  };
  /** What axe-core finds wrong, and whether the page is wider than the screen. */
  const faults = async (page: Page) => {
    await settled(page);
    await page.evaluate(axe);
    const found = await page.evaluate<any>('axe.run()');
    const spills = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
    return [
      ...found.violations.map(({ id, nodes }: any) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      ...(spills ? ['too wide'] : []),
    ];
  };

  beforeAll(async () => {
    store = await createTestStore();
    await publish(store, MARKET);
    [server, browser] = await Promise.all([
      startTestServer(store, { fictional: true, clock: RESTING_CLOCK }),
      launchBrowser(),
    ]);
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

  test('lists the indices by family, sorts them, and leads to one by keyboard', async () => {
    const page = await open();
    expect(await rows(page, 'Indices')).toEqual([
      'Top two family',
      'Top two TOP2 · USD 1,300.00 +30.00% – –',
      'Top two less a point a day DEC · USD 1,063.70 +29.88% – –',
      'Other indices',
      'A benchmark BENCH · USD 600.00 +9.09% +25.00% –',
    ]);
    expect(await page.locator('.sparkline polyline').count()).toBe(3);
    await shows(page, 'Fictional demo data');
    expect(await faults(page)).toEqual([]);

    for (let presses = 0; presses < 6; presses++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.locator('[aria-sort=descending]', { hasText: 'Level' }).waitFor();
    await page.keyboard.press('Enter');
    await page.locator('[aria-sort=ascending]').waitFor();
    expect((await rows(page, 'Indices'))[1]).toMatch(/DEC/);
    for (let presses = 0; presses < 5; presses++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.getByRole('img', { name: 'Price, USD: a chart of 131 days, with 1 review marked' }).waitFor();
    expect(page.url()).toBe(`${server.url}/?index=TOP2`);
    expect(await page.evaluate('document.activeElement.textContent')).toBe('Top two');
    expect(visit.errors).toEqual([]);
  });

  test('an index has its description, returns, benchmark, metrics, contributors and warnings', async () => {
    const page = await open('?index=TOP2&tab=contributors');
    await shows(page, 'The largest pair. Up to 2 companies from the universe U, weighted by investable market value.');
    await shows(page, 'Start the demo with --live to see it move.');
    await page.getByLabel('Benchmark').selectOption('BENCH');
    await shows(page, 'BENCH, price');
    expect(await rows(page, 'Returns')).toEqual([
      'Price +30.00% +30.00% +30.00% +30.00%',
      'Total return +62.50% +62.50% +62.50% +62.50%',
      'Net return +62.50% +62.50% +62.50% +62.50%',
      'BENCH, price +20.00% +20.00% +20.00% –',
    ]);
    expect(await region(page, 'Comparison')).toContain(
      '2 Jan 2024 to 2 Jul 2024 Benchmark return +20.00% Excess return +10.00%',
    );
    await shows(page, 'A benchmark, rebased');
    expect((await rows(page, 'Metrics')).slice(0, 2)).toEqual([
      'Environmental score 4.00 69.2% covered',
      'Carbon intensity 170', // (90 × 130 + 40 × 260) ÷ 130
    ]);
    expect(await rows(page, 'Top contributors')).toEqual(['Alder +30.00%']);
    expect(await rows(page, 'ICB industry')).toContain('Utilities +30.00%');
    await page.getByText(/\d+ data warnings/).click();
    await shows(page, /% of the index; prices.csv, line \d|% of the index\)/);
    expect(await page.locator('main').innerText()).not.toMatch(/\d{4}-\d\d-\d\d/);
    await page.getByLabel('Total return').check();
    await shows(page, 'A benchmark has no total return on file');
    expect(await faults(page)).toEqual([]);
    expect(visit.errors).toEqual([]);
  });

  test("the coming review's changes show once it is announced", async () => {
    const page = await open('?index=TOP2&asOf=2024-06-10&tab=reviews');
    expect(await region(page, 'Next review')).toBe(
      `Next review Cut-off 31 May 2024 Effective 24 Jun 2024 Turnover 40.00%, indicative Additions =Cedar Deletions ${MARKUP}`,
    );
    expect(await faults(page)).toEqual([]);
    await page.getByLabel('As of').fill('2024-03-01');
    await shows(page, 'Not yet announced');
  });

  test.each([
    ['DEC', 'A decrement index: the return of Top two', 'DEC +6.37%'],
    ['BENCH', 'An external index', 'Price +25.00%'],
  ])('%s has levels alone, and nothing about constituents', async (code, summary, sinceLaunch) => {
    const page = await open(`?index=${code}&tab=reviews`);
    await shows(page, summary);
    const returns = await rows(page, 'Returns');
    expect(returns.map((row) => row.replace(/ .* /, ' '))).toEqual([sinceLaunch]);
    await settled(page);
    expect(await page.locator('.tabs, .side, .failure').count()).toBe(0);
    expect(visit.errors).toEqual([]);
  });

  test('one box finds an index or a security, by keyboard', async () => {
    const page = await open();
    const box = page.getByRole('combobox', { name: 'Find an index or a security' });
    await box.fill('nothing like it');
    await shows(page, 'No index or security matches.');
    await box.fill('top');
    await page.getByRole('option', { name: /Index · DEC/ }).waitFor();
    expect(await faults(page)).toEqual([]);
    const second = /Index · (\w+)/.exec(await page.getByRole('option').nth(1).innerText())![1];
    await box.press('ArrowDown');
    await box.press('Enter');
    await page.waitForURL(`**/?index=${second}`);
    await settled(page);
    await box.fill('zz0000004851');
    await box.press('Enter');
    await page.getByRole('heading', { name: 'Alder' }).waitFor();
    expect(await page.title()).toBe('Alder · groundrules');
  });

  test('a security has its prices, ESG data, memberships and events', async () => {
    const page = await open('?security=A');
    expect(await region(page, 'Prices')).toContain('Close, USD, 2 Jul 2024 90.00');
    expect(await rows(page, 'Attributes')).toEqual(
      expect.arrayContaining([
        'Environmental score 4.00',
        'Carbon intensity 2 Jan 2024 130',
        'Market capitalisation $90bn',
      ]),
    );
    expect(await rows(page, 'Held')).toEqual([expect.stringMatching(/^Top two Ranked 1st .*\$60bn.* 69.231%$/)]);
    expect(await rows(page, 'Events')).toEqual(['3 Jun 2024 Dividend 16.00 USD a share']);
    expect(await faults(page)).toEqual([]);

    await page.goto(`${server.url}/?security=B`);
    expect(await rows(page, 'Not held')).toEqual([expect.stringMatching(/leaves at 3rd or below/)]);
    expect(await rows(page, 'Spells')).toEqual([expect.stringMatching(/^Top two 2 Jan 2024 21 Jun 2024 /)]);
    await page.goto(`${server.url}/?security=D`);
    expect(await region(page, 'Prices')).toContain('Since 2 Jan 2024 +2.00%'); // 100, split in two, then 51
    expect(await rows(page, 'Events')).toEqual(['1 Mar 2024 Split 2 for 1']);
    await page.goto(`${server.url}/?security=NOPE`);
    await shows(page, 'There is no security “NOPE” here.');
    expect(visit.errors).toEqual([]);
  });

  test('the factsheet opens from the page, and prints on two sheets of either size', async () => {
    const page = await open('?index=TOP2&benchmark=BENCH&asOf=2024-06-21');
    await page.getByRole('link', { name: 'Factsheet' }).click();
    await shows(page, 'At the close of 21 Jun 2024');
    await shows(page, 'Against the benchmark');
    expect(await faults(page)).toEqual([]);
    expect(await page.locator('img').count()).toBe(0);
    for (const format of ['A4', 'Letter']) {
      expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
    }
  });

  test('a limited key saves a factsheet, and is told what it may not read', async () => {
    const { token } = await createKey(store, { indices: ['TOP2'] });
    const page = await open();
    await page.evaluate(`sessionStorage.setItem('groundrules.key', '${token}')`);
    await page.goto(`${server.url}/?index=TOP2`);
    expect(await region(page, 'ESG and other metrics')).toContain('This key may not read metrics.');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Factsheet').click()]);
    expect(download.suggestedFilename()).toBe('TOP2-factsheet-2024-07-02.html');
    const text = readFileSync(await download.path(), 'utf8');
    expect([text.includes('Alder'), text.includes('Carbon')]).toEqual([true, false]);
    await page.getByRole('link', { name: 'Alder' }).click();
    expect(await rows(page, 'Held')).toHaveLength(1);
    expect(await region(page, 'Prices')).toContain('--source-data');
    expect(await page.locator('.failure').count()).toBe(0);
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
    expect(await rows(page, 'Constituent table')).toEqual([
      'Alder ALD ZZ0000004851 Utilities United States 60.00 USD 100.0% 1.0000 $60bn 75.000%',
      `${MARKUP} – – – United States 20.00 USD 100.0% 1.0000 $20bn 25.000%`,
    ]);
    expect(await page.locator('main img').count()).toBe(0);
    await page.getByRole('button', { name: 'Weight' }).click();
    await page.locator('tbody tr:first-child', { hasText: '25.000%' }).waitFor();

    await page.getByRole('link', { name: 'Latest' }).click();
    await shows(page, '=Cedar');
    const button = page.getByRole('region', { name: 'Constituents' }).getByRole('button', { name: 'Download CSV' });
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
    expect(readFileSync(await download.path(), 'utf8').split('\r\n')[1]).toBe(
      "C,'=Cedar,CA,0.307692307692,1,1,40,USD,1000000000,,,,40000000000",
    );
  });

  test('breakdowns, reviews with reasons, dividends, and why', async () => {
    const page = await open('?index=TOP2&tab=breakdowns');
    await page.locator('.bars li', { hasText: /Canada\s*30.8%/ }).waitFor();
    expect(await faults(page)).toEqual([]);
    await page.getByRole('link', { name: 'Reviews' }).click();
    await page.getByText('1 in, 1 out · 40.00% turnover').click();
    await shows(page, /ranked 2nd of 3 at the 31 May 2024 cut-off/);
    await page.getByRole('link', { name: 'Dividends' }).click();
    await shows(page, '16.00 USD');
    expect(await rows(page, 'Dividends')).toEqual(['3 Jun 2024 Alder 16.00 USD 200.0000']);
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

  test.each(['', '?index=TOP2&benchmark=BENCH', '?security=B'])(
    '"/%s" fits a phone, in the dark too',
    async (address) => {
      const page = await open(address);
      await page.setViewportSize({ width: 360, height: 720 });
      await page.emulateMedia({ colorScheme: 'dark' });
      await page.locator('tbody').first().waitFor();
      expect(await faults(page)).toEqual([]);
      expect(await page.evaluate('getComputedStyle(document.documentElement).backgroundColor')).toBe('rgb(17, 22, 20)');
    },
  );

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
