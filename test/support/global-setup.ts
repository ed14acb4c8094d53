import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { connect } from '../../src/store/connection/database';
import { leaseServer } from '../../src/store/embedded/lease-server';

const ROOT = resolve(__dirname, '../..');

export default async function globalSetup() {
  // The embedded server's keeper and the CLI tests run from dist/.
  if (!existsSync(`${ROOT}/dist/src/store/embedded/keeper.js`))
    execFileSync(process.execPath, [`${ROOT}/scripts/ready.js`]);
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-test-'));
  process.env.GROUNDRULES_TEST_FOLDER = folder;
  process.env.GROUNDRULES_TEST_RUN = `groundrules_test_${randomBytes(4).toString('hex')}`;
  process.env.GROUNDRULES_TEST_SERVER = process.env.TEST_DATABASE_URL || (await startServer(folder));
}

async function startServer(home: string) {
  const lease = await leaseServer(home);
  Object.assign(globalThis, { testServer: lease });
  const server = connect(lease.url);
  // Nothing here need survive a crash.
  for (const setting of ['fsync', 'full_page_writes', 'wal_init_zero'])
    await server.query(`ALTER SYSTEM SET ${setting} = off`);
  await server.query('SELECT pg_reload_conf()');
  await server.close();
  return lease.url;
}
