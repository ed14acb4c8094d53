import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import { buildClientSchema, getIntrospectionQuery, parse, printSchema } from 'graphql';
import YAML from 'yaml';
import { createKey } from '../../src/services/keys/manage-keys';
import type { Store } from '../../src/store/connection/open-store';
import { DAYS, publishMarket, publishPrice } from '../api/http/served-market';
import { writeFiles } from '../support/files';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';
import { RECIPES } from './recipes';

const load = createRequire(__filename);

let store: Store;
let server: TestServer;
let key: string;
let compiled: { status: number | null; stdout: string };
let recipe: any;

/** What the generator's command does with codegen.yml. */
async function generateTypes(folder: string) {
  const settings = YAML.parse(RECIPES['codegen.yml']!);
  const schema = buildClientSchema((await server.ask(getIntrospectionQuery(), { key })).data);
  for (const [filename, { plugins, config }] of Object.entries<any>(settings.generates)) {
    const text = await codegen({
      filename,
      config,
      schema: parse(printSchema(schema)),
      documents: [{ document: parse(RECIPES[settings.documents]!) }],
      plugins: plugins.map((name: string) => ({ [name]: {} })),
      pluginMap: Object.fromEntries(plugins.map((name: string) => [name, load(`@graphql-codegen/${name}`)])),
    });
    writeFileSync(join(folder, filename), text);
  }
}

beforeAll(async () => {
  await publishMarket((store = await createTestStore()));
  server = await startTestServer(store, { requireKeys: true });
  key = (await createKey(store)).token;
  const folder = writeFiles(RECIPES);
  symlinkSync(resolve(__dirname, '../../node_modules'), join(folder, 'node_modules'));
  await generateTypes(folder);
  const flags = ['--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'node20', 'indices.ts'];
  compiled = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags], {
    cwd: folder,
    encoding: 'utf8',
  });
  recipe = load(join(folder, 'indices.js'));
});

afterAll(async () => {
  await server.close();
  await store.close();
});

it('passes the type check against the generated types', () => {
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
});

it('pages a full history as it was, though a correction is published on the way', async () => {
  const pages = [];
  for await (const page of recipe.history(recipe.connect(`${server.url}/graphql`, key), 'HIDDEN_ONE', 100)) {
    if (pages.push(page) === 1) await publishPrice(store, '2024-12-31', 13);
  }
  expect(pages.map(({ length }) => length)).toEqual([100, 100, 62]);
  expect(pages.flat().map(({ date, price }) => [date, Number(price)])).toEqual(
    DAYS.map((date, day) => [date, 1000 + day]),
  );
});

it("keeps two dates and two publications apart in Apollo's default cache", async () => {
  const client = recipe.connect(`${server.url}/graphql`, key);
  async function prices() {
    const found = [];
    for (const [asOf, knownAt] of [
      ['2024-01-02', '1'],
      ['2024-12-31', '1'],
      ['2024-01-02', '2'],
      ['2024-12-31', '2'],
    ]) {
      found.push(Number((await recipe.weights(client, 'TOP', asOf, knownAt)).constituents.nodes[0].price));
    }
    return found;
  }
  expect(await prices()).toEqual([10.01, 12.61, 10.01, 13]);
  client.setLink(recipe.connect(`${server.url}/nowhere`).link);
  expect(await prices()).toEqual([10.01, 12.61, 10.01, 13]);
});
