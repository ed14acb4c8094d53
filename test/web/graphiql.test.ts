import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { createKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { publishMarket } from '../api/http/served-market';
import { describeWithBrowser, launchBrowser, type TestBrowser } from '../support/browser';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';

const EXAMPLES = readdirSync(resolve(__dirname, '../../schema/examples')).filter((file) => file.endsWith('.graphql'));

describeWithBrowser('GraphiQL', () => {
  let store: Store;
  let server: TestServer;
  let browser: TestBrowser;

  async function run(page: Page, expected: string) {
    await page.locator('.graphiql-query-editor .view-line').first().waitFor();
    await page.getByRole('button', { name: /^(Run|Execute)/ }).click();
    await page.locator('.graphiql-response').getByText(expected).first().waitFor();
  }

  beforeAll(async () => {
    await publishMarket((store = await createTestStore()));
    browser = await launchBrowser();
  });

  afterEach(() => server.close());

  afterAll(async () => {
    await browser.close();
    await store.close();
  });

  it('opens on the examples and runs the first, with nothing from outside', async () => {
    server = await startTestServer(store);
    const { page, outside, errors } = await browser.open(`${server.url}/graphiql`);
    await run(page, 'HIDDEN_ALL');
    expect(await page.locator('.graphiql-tab').count()).toBe(EXAMPLES.length);
    // Only the GraphQL worker, with the schema in hand, can mark a wrong field.
    await page.locator('.graphiql-query-editor').click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText('{ nothing }');
    await page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    expect({ outside, errors }).toEqual({ outside: [], errors: [] });
    await page.close();
  });

  it('opens a linked operation, and sends a key', async () => {
    server = await startTestServer(store, { requireKeys: true });
    const link = new URLSearchParams({
      query: 'query ($c: ID!) { index(code: $c) { name } }',
      variables: '{"c": "TOP"}',
    });
    const { page } = await browser.open(`${server.url}/graphiql?${link}`);
    await run(page, 'UNAUTHENTICATED');
    await page.getByLabel('API key').fill((await createKey(store)).token);
    await run(page, 'The TOP index');
    await page.close();
  });
});
