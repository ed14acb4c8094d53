import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';

/** The server's folder inside a home, and what it holds. */
export const SERVER_FOLDER = 'embedded';
export const DATA = 'data';
export const PID_FILE = 'data/postmaster.pid';
export const PASSWORD_FILE = 'password';
export const PORT_FILE = 'port';
export const LOG_FILE = 'server.log';

export const HOST = '127.0.0.1';
export const USER = 'groundrules';

/** The one line that a keeper sends to each command. */
export interface Greeting {
  readonly error?: string;
}

const SOCKET_NAME_BYTES = 108;

/** The same for every path to a folder, and different for a copy of it. It marks the server's processes. */
export function serverName(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  return `groundrules-${createHash('sha256').update(`${dev}:${ino}`).digest('hex').slice(0, 16)}`;
}

/**
 * Where the keeper listens. It is not in the home, whose path may be too long for a socket. On Linux the name is
 * abstract, so one process at most holds it and the kernel frees it; Node versions pad a short one differently.
 */
export function keeperAddress(name: string): string {
  return process.platform === 'linux' ? `\0${name}`.padEnd(SOCKET_NAME_BYTES, '-') : `/tmp/${name}.sock`;
}
