import { Command, Option } from 'commander';
import type { Key, KeyRequest } from '../services/keys/manage-keys';
import { addItems } from './option-values';
import { table } from './table';
import { withStore } from './with-store';

const EXAMPLES = `
Examples:
  groundrules keys create analysts
  groundrules keys create acme --index EO100,EOEE50
  groundrules keys create research --index EO100 --source-data
  groundrules keys create feed --scope write
  groundrules keys list
  groundrules keys revoke acme

A client sends its key as the header "Authorization: Bearer KEY".`;

export function keysCommand(): Command {
  const keys = new Command('keys').description('Create, list and revoke API keys.').addHelpText('afterAll', EXAMPLES);
  keys
    .command('create')
    .description('Create a key and print it. It is stored hashed, so it cannot be shown again.')
    .argument('[name]', 'whose key it is, for the list')
    .addOption(
      new Option('--scope <scope>', 'write can also send ticks; admin can also load data and publish')
        .choices(['read', 'write', 'admin'])
        .default('read'),
    )
    .option('--index <codes>', 'limit the key to these indices; repeat it, or separate codes by commas', addItems)
    .option('--source-data', "with --index, let it read those securities' price histories, events and ESG data too")
    .action((name: string | undefined, { index, ...options }: KeyRequest & { index?: string[] }) =>
      create({ ...options, name, indices: index }),
    );
  keys
    .command('list')
    .description('List every key, oldest first.')
    .option('--json', 'print JSON instead of a table')
    .action(list);
  keys
    .command('revoke')
    .description('Revoke a key. Running servers refuse it from the next request.')
    .argument('<key>', 'its id, its name or the key itself')
    .action(revoke);
  return keys;
}

async function create(request: KeyRequest): Promise<void> {
  const { createKey, unpublishedIndices } = await import('../services/keys/manage-keys.js');
  await withStore(async (store) => {
    const unpublished = await unpublishedIndices(store, request.indices ?? []);
    const { id, token } = await createKey(store, request);
    console.log(token);
    console.error(`Created key ${id}. Keep it now: it cannot be shown again.`);
    for (const code of unpublished) console.error(`warning: no index ${code} is published yet. Check the code.`);
  });
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const { listKeys } = await import('../services/keys/manage-keys.js');
  const keys = await withStore(listKeys);
  if (json) console.log(JSON.stringify(keys, null, 2));
  else if (keys.length === 0) console.error('There are no keys. Create one with "groundrules keys create".');
  else console.log(tableOf(keys));
}

async function revoke(reference: string): Promise<void> {
  const { revokeKey } = await import('../services/keys/manage-keys.js');
  const key = await withStore((store) => revokeKey(store, reference));
  console.log(`Key ${key.id} is revoked.`);
}

function tableOf(keys: readonly Key[]): string {
  const header = ['id', 'name', 'scope', 'indices', 'created', 'revoked', 'source data'];
  const rows = [
    header,
    ...keys.map((key) => [
      key.id,
      key.name ?? '',
      key.scope,
      key.indices?.join(',') ?? 'all',
      key.createdAt.toISOString(),
      key.revokedAt?.toISOString() ?? '',
      key.indices && !key.sourceData ? 'no' : 'yes',
    ]),
  ];
  return table(rows, '').join('\n');
}
