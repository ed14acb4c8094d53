import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { connect } from '../../../src/store/connection/database';

export const ROOT = resolve(__dirname, '../../..');

const SCRIPT = `
  const [root, home, handlesSignal] = process.argv.slice(1);
  require(root + '/dist/src/store/embedded/lease-server.js').leaseServer(home).then((lease) => {
    process.stdin.resume().on('end', lease.release);
    if (handlesSignal) process.once('SIGTERM', () => console.log('handled'));
    console.log(lease.url);
  }, (error) => { console.error(error.message); process.exit(1); });`;

interface Options extends SpawnOptions {
  root?: string;
  node?: string;
  handlesSignal?: boolean;
}

/** A process that uses a home's server until it is told to end. */
export async function startHolder(home: string, { root = ROOT, node, handlesSignal, ...options }: Options = {}) {
  const args = ['-e', SCRIPT, root, home, handlesSignal ? 'yes' : ''];
  const child = spawn(node ?? process.execPath, args, { ...options, stdio: 'pipe' });
  const exited = once(child, 'close');
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const url = await new Promise<string>((done, fail) => {
    child.stdout.once('data', (line) => done(String(line).trim()));
    exited.then(() => fail(new Error(errors)), fail);
  });
  return { url, child, exited, end: () => (child.stdin.end(), exited) };
}

export async function ask(url: string, sql: string) {
  const database = connect(url);
  return database.query<any>(sql).finally(database.close);
}

export function postmasterOf(home: string) {
  return parseInt(readFileSync(join(home, 'embedded/data/postmaster.pid'), 'utf8'));
}

/** The keeper and the postmaster, which both have the server's folder among their arguments. */
export function processesOf(home: string) {
  return readdirSync('/proc')
    .map(Number)
    .filter((pid) => {
      try {
        return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(join(home, 'embedded'));
      } catch {
        return false;
      }
    });
}
