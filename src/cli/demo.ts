import { Command, Option } from 'commander';
import { DEMO_MARKET } from '../demo/demo-market';
import { portOption, serveUntilStopped } from './serve';

const DETAILS = `
The market is invented: ${DEMO_MARKET.securities} securities, from ${DEMO_MARKET.from} to ${DEMO_MARKET.to}.
Its store is the "demo" folder under GROUNDRULES_HOME (default ./.groundrules). Your own store and DATABASE_URL are
not touched. The first start loads and calculates; later ones only serve.

Examples:
  groundrules demo
  groundrules demo --port 8080
  groundrules demo --live
  groundrules demo --write templates`;

export function demoCommand(): Command {
  return new Command('demo')
    .description('Serve all the built-in indices on a fictional market, until stopped.')
    .addOption(portOption())
    .addOption(new Option('--live', 'play fictional ticks, with every real-time index open').conflicts('write'))
    .addOption(
      new Option('--write <folder>', "write the market's input files, as templates, and exit").conflicts('port'),
    )
    .addHelpText('after', DETAILS)
    .action(({ port, live, write }: { port: number; live?: boolean; write?: string }) =>
      write === undefined ? serve(port, live) : save(write),
    );
}

async function serve(port: number, live = false): Promise<void> {
  const { openDemoStore } = await import('./demo-store.js');
  const store = await openDemoStore();
  try {
    console.log('This market is fictional: every company, price and index level in it is invented.');
    const { playTicks, RESTING_CLOCK } = await import('./demo-live.js');
    const playing = live ? await playTicks(store) : undefined;
    const clock = playing?.clock ?? RESTING_CLOCK;
    await serveUntilStopped(store, { port, fictional: true, clock }).finally(() => playing?.stop());
  } finally {
    await store.close();
  }
}

async function save(folder: string): Promise<void> {
  const { writeTemplates } = await import('../demo/write-templates.js');
  const paths = writeTemplates(DEMO_MARKET, folder);
  console.log(`Wrote ${paths.length} files of fictional data to ${folder}.`);
}
