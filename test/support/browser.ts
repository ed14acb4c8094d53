import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const EXECUTABLE =
  process.env.GROUNDRULES_BROWSER ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** Reports its tests as skipped where there is no Chromium on PATH or in GROUNDRULES_BROWSER. */
export const describeWithBrowser = EXECUTABLE ? describe : describe.skip;

export interface Visit {
  page: Page;
  /** Requests for anything but the page's own server. They were blocked. */
  outside: string[];
  /** Uncaught errors and errors in the console, which include whatever the page's own policy blocked. */
  errors: string[];
}

export interface TestBrowser {
  /** Opens a page in a fresh profile. */
  open(url: string): Promise<Visit>;
  close(): Promise<void>;
}

export async function launchBrowser(): Promise<TestBrowser> {
  // Chromium's own background traffic does not pass through a page's routes, so no other name may resolve.
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'];
  const browser = await chromium.launch({ executablePath: EXECUTABLE, args });
  return {
    close: () => browser.close(),
    async open(url) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
      const visit: Visit = { page: await context.newPage(), outside: [], errors: [] };
      await context.route(
        ({ origin }) => origin !== new URL(url).origin,
        (route) => {
          visit.outside.push(route.request().url());
          return route.abort();
        },
      );
      visit.page.on('pageerror', (error) => visit.errors.push(error.message));
      visit.page.on('console', (message) => message.type() === 'error' && visit.errors.push(message.text()));
      await visit.page.goto(url);
      return visit;
    },
  };
}
