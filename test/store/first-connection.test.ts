import { type AddressInfo, createServer } from 'node:net';
import { leaseServer } from '../../src/store/embedded/lease-server';
import { openStore } from '../../src/store/open-store';
import { writeFiles } from '../support/files';
import { createTestDatabase } from '../support/store';

const refusal = (url: string) =>
  openStore({ url }).then(
    (store) => store.close(),
    (error) => error.message,
  );

test('a server that is not there', async () => {
  const server = createServer();
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  const { port } = server.address() as AddressInfo;
  await new Promise((done) => server.close(done));
  const message = await refusal(`postgres://ann:hunter2@127.0.0.1:${port}/indices`);
  expect(message).toMatch(`The database server at 127.0.0.1:${port} cannot be reached (`);
  expect(message).toMatch(/ECONNREFUSED [\d.:]+\)\. Check that it is running and that DATABASE_URL is right\.$/);
});

test('a wrong password, or none', async () => {
  const { url, release } = await leaseServer(writeFiles());
  const withPassword = (password: string) => Object.assign(new URL(url), { password }).href;
  const [wrong, none] = await Promise.all([refusal(withPassword('hunter2')), refusal(withPassword(''))]).finally(
    release,
  );
  const refused = `The database server at ${new URL(url).host} refused the user "groundrules"`;
  const remedy = 'Check the user and password in DATABASE_URL.';
  expect(wrong).toBe(`${refused}: password authentication failed for user "groundrules". ${remedy}`);
  expect(none).toBe(`${refused}: it asks for a password. ${remedy}`);
});

test('a database that does not exist', async () => {
  const url = Object.assign(new URL(process.env.GROUNDRULES_TEST_SERVER!), { pathname: 'absent' });
  expect(await refusal(url.href)).toBe(
    `The database server at ${url.host} has no database "absent". Create it, or correct the name in DATABASE_URL.`,
  );
});

test('a database that is not in UTF-8', async () => {
  const database = await createTestDatabase(`TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'`);
  expect(await refusal(database.url).finally(database.close)).toMatch(
    /is encoded in LATIN1, and groundrules needs UTF-8/,
  );
});

test.each([
  'hunter2',
  'mysql://ann:hunter2@127.0.0.1/indices',
  'postgres://ann:hunter2@127.0.0.1:port/indices',
  'postgres://ann:12/hunter2@127.0.0.1/indices',
  'postgres://ann:12#hunter2@127.0.0.1/indices',
  'postgres://ann:12?hunter2@127.0.0.1/indices',
])('the malformed address %s is not echoed', async (url) => {
  const message = await refusal(url);
  expect(message).toMatch(/^DATABASE_URL is not a PostgreSQL address/);
  expect(message).not.toContain('hunter2');
});
