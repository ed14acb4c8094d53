import { spawnSync } from 'node:child_process';
import { chmodSync, lchownSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

const UNPRIVILEGED_USERS = ['postgres', 'nobody'];

/** PostgreSQL refuses to run as root. For root, gives the folder to an account that can run it, and returns that. */
export function handOver(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(folder);
  if (owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const account = unprivilegedAccount();
  giveTree(folder, account);
  return account;
}

export function become({ uid, gid }: Account): void {
  process.setgroups?.([]);
  process.setgid?.(gid);
  process.setuid?.(uid);
}

function unprivilegedAccount(): Account {
  for (const user of UNPRIVILEGED_USERS) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(spawnSync('/usr/bin/id', [flag, user]).stdout?.toString()));
    if (uid && gid) return { uid, gid };
  }
  throw new Error('PostgreSQL cannot run as root, and there is no user "postgres" or "nobody" to run it. Add one');
}

/** The folder itself goes last, so that an interrupted hand-over is taken up again. */
function giveTree(path: string, account: Account): void {
  if (lstatSync(path).isDirectory()) {
    for (const name of readdirSync(path)) giveTree(join(path, name), account);
    chmodSync(path, 0o700);
  }
  lchownSync(path, account.uid, account.gid);
}
