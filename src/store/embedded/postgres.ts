import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { become, handOver } from './account';
import { findBinaries } from './binaries';
import { choosePort } from './choose-port';
import { DATA, HOST, LOG_FILE, PASSWORD_FILE, PID_FILE, USER } from './layout';
import { belongsToServer, serverProcesses, signal } from './processes';

const POLL_MS = 5;
const MAX_LOG_BYTES = 5_000_000;
const DRAFT = 'draft-';

const INITDB_OPTIONS = [
  `--username=${USER}`,
  '--auth=scram-sha-256',
  '--encoding=UTF8',
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
  '--no-instructions',
  // These go into postgresql.conf, where the owner can change them.
  '--set=work_mem=32MB',
  '--set=max_wal_size=2GB',
  '--set=log_checkpoints=off',
  // A killed command's statement would otherwise run on, holding the writer's lock.
  '--set=client_connection_check_interval=1s',
];

/** The PostgreSQL server whose folder is the working directory. Its methods must be called one at a time. */
export class Postgres {
  private readonly binaries: string;
  /** The folder, as PostgreSQL's programs name it. */
  private readonly path: string;
  private readonly descriptor = fs.openSync('.', 'r');
  private child?: ChildProcess;

  /** Gives up root, if this process has it. */
  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {
    const account = handOver(folder);
    this.binaries = findBinaries(folder, account);
    // The account may be barred from a folder above this one, such as /root. An inherited descriptor leads past
    // that, and past PostgreSQL's limit on the length of a path.
    this.path = process.platform === 'linux' ? '/proc/self/fd/3' : folder;
    if (account) become(account);
  }

  /** Makes the data folder if there is none. It appears whole or not at all. */
  async create(): Promise<void> {
    if (fs.existsSync(DATA)) return;
    for (const left of fs.readdirSync('.').filter((entry) => entry.startsWith(DRAFT))) {
      fs.rmSync(left, { recursive: true, force: true, maxRetries: 10 });
    }
    fs.writeFileSync('.gitignore', '*\n');
    fs.writeFileSync(PASSWORD_FILE, `${randomBytes(24).toString('hex')}\n`, { mode: 0o600, flush: true });
    const draft = DRAFT + randomBytes(4).toString('hex');
    const places = [`--pgdata=${join(this.path, draft)}`, `--pwfile=${join(this.path, PASSWORD_FILE)}`];
    const [status] = (await once(this.run('initdb', [...places, ...INITDB_OPTIONS]), 'exit')) as [number | null];
    if (status !== 0) throw this.failure();
    fs.renameSync(draft, DATA);
  }

  /** Returns once the server takes connections. One that is running already is left as it is. */
  async start(): Promise<void> {
    while (this.postmaster()?.ready === false) await setTimeout(POLL_MS);
    if (this.postmaster()) return;
    await this.clearRemains();
    // A copy of the folder may have lost its mode, and PostgreSQL insists on it.
    fs.chmodSync(DATA, 0o700);
    const child = (this.child = this.run('postgres', [
      `-D${join(this.path, DATA)}`,
      `--cluster_name=${this.name}`,
      `--listen_addresses=${HOST}`,
      `--port=${await choosePort()}`,
      '--unix_socket_directories=',
      // Only so that a list of processes shows whose server this is.
      `--groundrules.folder=${this.folder}`,
    ]));
    await once(child, 'spawn');
    while (!this.postmaster()?.ready) {
      if (child.exitCode !== null || child.signalCode !== null) throw this.failure();
      await setTimeout(POLL_MS);
    }
  }

  async stop(): Promise<void> {
    const pid = this.postmaster()?.pid;
    if (pid) signal(pid, 'SIGINT');
    while (pid && belongsToServer(pid, this.name)) await setTimeout(POLL_MS);
    await this.clearRemains();
  }

  private postmaster(): { pid: number; ready: boolean } | undefined {
    let lines: string[];
    try {
      lines = fs.readFileSync(PID_FILE, 'utf8').split('\n');
    } catch {
      return undefined;
    }
    const pid = Number(lines[0]);
    return pid > 0 && belongsToServer(pid, this.name) ? { pid, ready: lines[7]?.trim() === 'ready' } : undefined;
  }

  /** A killed postmaster leaves its lock file, and any child that was busy. Either would stop the next from starting. */
  private async clearRemains(): Promise<void> {
    for (let left = serverProcesses(this.name); left.length > 0; left = serverProcesses(this.name)) {
      for (const pid of left) signal(pid, 'SIGKILL');
      await setTimeout(POLL_MS);
    }
    if (this.child?.pid && this.child.exitCode === null && this.child.signalCode === null) {
      await once(this.child, 'exit');
    }
    fs.rmSync(PID_FILE, { force: true });
  }

  private run(program: string, args: string[]): ChildProcess {
    const size = fs.statSync(LOG_FILE, { throwIfNoEntry: false })?.size ?? 0;
    if (size > MAX_LOG_BYTES) fs.renameSync(LOG_FILE, `${LOG_FILE}.old`);
    const log = fs.openSync(LOG_FILE, 'a', 0o600);
    try {
      return spawn(join(this.binaries, program), args, {
        // The user's PG variables and locale are meant for other servers.
        env: { PATH: process.env.PATH, LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH, LC_ALL: 'C', TZ: 'UTC' },
        stdio: ['ignore', log, log, this.descriptor],
      });
    } finally {
      fs.closeSync(log);
    }
  }

  private failure(): Error {
    const causes = fs.readFileSync(LOG_FILE, 'utf8').match(/(?<=(FATAL|PANIC|error): +)\S.*/g);
    return new Error(`${causes?.at(-1) ?? 'it was stopped'}. See ${join(this.folder, LOG_FILE)}`);
  }
}
