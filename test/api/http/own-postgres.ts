import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { handOver } from '../../../src/store/embedded/account';
import { findBinaries } from '../../../src/store/embedded/binaries';
import { freePort } from '../../support/free-port';

export interface OwnServer {
  url: string;
  start(): void;
  /** As in a crash: connections drop with no farewell. */
  kill(): void;
}

/** A running primary and a streaming replica of it, which a test may stop and start. */
export async function startPrimaryAndReplica() {
  const folder = mkdtempSync(join(tmpdir(), 'groundrules-replicas-'));
  const account = handOver(folder);
  const binaries = findBinaries(folder, account);
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, {
      ...account,
      cwd: folder,
      stdio: 'ignore',
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
    });
  const running = new Set<OwnServer>();

  function serverIn(data: string, port: number, options = ''): OwnServer {
    const control = (...args: string[]) => run(join(binaries, 'pg_ctl'), '-D', data, ...args);
    const server = {
      url: `postgres://postgres@127.0.0.1:${port}/postgres`,
      start() {
        control('start', '-l', `${data}.log`, '-o', `-p ${port} -h 127.0.0.1 -k "" -F ${options}`);
        running.add(server);
      },
      kill() {
        control('stop', '-m', 'immediate');
        running.delete(server);
      },
    };
    return server;
  }

  run(join(binaries, 'initdb'), '-D', 'primary', '-U', 'postgres', '-E', 'UTF8', '--locale=C', '-N');
  // The package has no pg_basebackup, but a copy of a stopped server is as good.
  run('cp', '-Rp', 'primary', 'replica');
  run('touch', 'replica/standby.signal');
  const primary = serverIn('primary', await freePort(), '-c wal_keep_size=256MB');
  primary.start();
  const replica = serverIn('replica', await freePort(), `-c primary_conninfo=${primary.url}`);
  replica.start();
  const remove = () => {
    for (const server of running) server.kill();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  return { primary, replica, remove };
}
