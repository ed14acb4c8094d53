import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { copyDemoDefinitions } from '../demo/demo-definitions';
import { DEMO_MARKET } from '../demo/demo-market';
import { defaultHome, openStore, type Store } from '../store/connection/open-store';
import { DemoFolder } from './demo-folder';
import { type Progress, progressBar } from './progress';

const NOTE = 'A fictional market, made by "groundrules demo".';

/** Opens the demo's own store, after doing whatever is left of loading and calculating it. */
export async function openDemoStore(): Promise<Store> {
  const folder = new DemoFolder(join(defaultHome(), 'demo'));
  let stage = await folder.claim();
  const store = await openStore({ home: folder.home });
  try {
    if (stage === 'started') {
      await step('Loading a fictional market', (bar) => load(store, folder.input, bar));
      stage = folder.reach('imported');
    }
    if (stage === 'imported') {
      await step('Calculating the indices', (bar) => publish(store, bar));
      folder.reach('ready');
    }
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function step(label: string, work: (bar: Progress) => Promise<void>): Promise<void> {
  console.error(`${label} (first start only).`);
  const bar = progressBar('');
  await work(bar).finally(() => bar.stop());
}

async function load(store: Store, input: string, bar: Progress): Promise<void> {
  const { writeMarket } = await import('../demo/write-market.js');
  const { importFiles } = await import('../services/import/import-files.js');
  if (!existsSync(input)) {
    // The folder appears whole or not at all, even if a second demo is writing it too.
    const draft = mkdtempSync(`${input}-`);
    writeMarket(DEMO_MARKET, draft);
    copyDemoDefinitions(draft);
    if (existsSync(input)) rmSync(draft, { recursive: true });
    else renameSync(draft, input);
  }
  await importFiles(store, [input], {}, { progress: bar.update });
}

async function publish(store: Store, bar: Progress): Promise<void> {
  const { calculate } = await import('../services/calculation/calculate.js');
  const [failure] = (await calculate(store, { note: NOTE }, { progress: bar.update })).failed;
  if (failure) throw new Error(`The demo's ${failure.code} could not be calculated. ${failure.message}`);
}
