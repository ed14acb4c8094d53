import { Command } from 'commander';
import type { ListedDelivery, ListedReceiver } from '../services/webhooks/manage-webhooks';
import { addItems } from './option-values';
import { table } from './table';
import { withStore } from './with-store';

const DELIVERIES_LISTED = 10;

const EXAMPLES = `
Examples:
  groundrules webhooks add https://partner.example.com/hooks/indices
  groundrules webhooks add https://acme.example.com/hook --index EO100,EOEE50
  groundrules webhooks list
  groundrules webhooks remove https://acme.example.com/hook

A running "groundrules serve" or "groundrules worker" sends the messages.`;

export function webhooksCommand(): Command {
  const webhooks = new Command('webhooks')
    .description('Add, list and remove receivers of publications.')
    .addHelpText('afterAll', EXAMPLES);
  webhooks
    .command('add')
    .description('Register a receiver, and print its signing secret. It is not shown again.')
    .argument('<url>', 'where to post the messages')
    .option('--index <codes>', 'tell it of these indices only; repeat it, or separate codes by commas', addItems)
    .action(add);
  webhooks
    .command('list')
    .description('List every receiver, with its latest messages and their last outcomes.')
    .option('--json', 'print JSON instead of a table')
    .action(list);
  webhooks
    .command('remove')
    .description('Remove a receiver. It is sent nothing more.')
    .argument('<receiver>', 'its id or its address')
    .action(remove);
  return webhooks;
}

async function add(url: string, { index }: { index?: string[] }): Promise<void> {
  const { addReceiver } = await import('../services/webhooks/manage-webhooks.js');
  const { unpublishedIndices } = await import('../services/keys/manage-keys.js');
  await withStore(async (store) => {
    const unpublished = await unpublishedIndices(store, index ?? []);
    const { id, secret } = await addReceiver(store, url, index);
    console.log(secret);
    console.error(`Added receiver ${id}. Keep its secret now: it is not shown again.`);
    for (const code of unpublished) console.error(`warning: no index ${code} is published yet. Check the code.`);
  });
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const { listReceivers } = await import('../services/webhooks/manage-webhooks.js');
  const { liveWorkers } = await import('../services/jobs/queue.js');
  await withStore(async (store) => {
    const receivers = await listReceivers(store, DELIVERIES_LISTED);
    if (json) console.log(JSON.stringify(receivers, null, 2));
    else if (receivers.length === 0) console.error('There are no receivers. Add one with "groundrules webhooks add".');
    else console.log(receivers.map(describe).join('\n\n'));
    if (receivers.some(({ waiting }) => waiting > 0) && (await liveWorkers(store, 'webhook')) === 0) {
      console.error(
        'warning: no worker is running, so messages wait. Start "groundrules serve" or "groundrules worker".',
      );
    }
  });
}

async function remove(reference: string): Promise<void> {
  const { removeReceiver } = await import('../services/webhooks/manage-webhooks.js');
  console.log(`Receiver ${await withStore((store) => removeReceiver(store, reference))} is removed.`);
}

function describe({ id, url, indices, waiting, givenUp, deliveries }: ListedReceiver): string {
  const heading = `${id}  ${url}  ${indices?.join(',') ?? 'all indices'}  ${waiting} waiting, ${givenUp} given up`;
  const header = ['publication', 'type', 'state', 'attempts', 'last attempt', 'last outcome'];
  return [heading, ...(deliveries.length > 0 ? table([header, ...deliveries.map(cellsOf)]) : [])].join('\n');
}

function cellsOf({ publication, type, state, attempts, lastAttemptAt, lastOutcome }: ListedDelivery): string[] {
  return [String(publication), type, state, String(attempts), lastAttemptAt?.toISOString() ?? '', lastOutcome ?? ''];
}
