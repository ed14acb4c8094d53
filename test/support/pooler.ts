import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { handOver } from '../../src/store/embedded/account';
import { freePort } from './free-port';
import { until } from './until';

const env = { PATH: `${process.env.PATH}:/usr/sbin` };

export const describeWithPooler =
  process.env.CI || spawnSync('pgbouncer', ['--version'], { env }).status === 0 ? describe : describe.skip;

export interface Pooler {
  /** The address of the same database, through the pooler. */
  urlOf(store: { url: string }): string;
  close(): Promise<void>;
}

/** A real PgBouncer before a server. It is in transaction mode, and has its default settings otherwise. */
export async function startPooler(serverUrl = process.env.GROUNDRULES_TEST_SERVER!): Promise<Pooler> {
  const { hostname, port, username, password } = new URL(serverUrl);
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-pooler-'));
  const listening = await freePort();
  const settings = `[databases]
* = host=${hostname} port=${port || 5432} user=${username} ${password && `password=${password}`}
[pgbouncer]
pool_mode = transaction
listen_addr = 127.0.0.1
listen_port = ${listening}
unix_socket_dir =
auth_file = users.txt
`;
  writeFileSync(join(folder, 'pgbouncer.ini'), settings);
  writeFileSync(join(folder, 'users.txt'), '"pooled" "secret"\n');
  const child = spawn('pgbouncer', ['pgbouncer.ini'], { ...handOver(folder), cwd: folder, env, stdio: 'ignore' });
  await once(child, 'spawn');
  await until(() => {
    const socket = connect(listening, '127.0.0.1');
    return once(socket, 'connect').then(() => socket.destroy());
  });
  return {
    urlOf: ({ url }) => `postgres://pooled:secret@127.0.0.1:${listening}${new URL(url).pathname}`,
    async close() {
      child.kill('SIGKILL');
      await once(child, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}
