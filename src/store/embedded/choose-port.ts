import { randomInt } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { HOST, PORT_FILE } from './layout';

// Below the ports that systems give to outgoing connections, so that none takes ours while the server is down.
const FIRST_PORT = 20_000;
const LAST_PORT = 32_000;
const MAX_TRIES = 100;

/** The port of the last start if it is free, so that a running command finds the server again. */
export async function choosePort(): Promise<number> {
  const saved = existsSync(PORT_FILE) ? Number(readFileSync(PORT_FILE, 'utf8')) : 0;
  if (saved > 0 && (await isFree(saved))) return saved;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const port = randomInt(FIRST_PORT, LAST_PORT);
    if (!(await isFree(port))) continue;
    writeFileSync(PORT_FILE, `${port}\n`);
    return port;
  }
  throw new Error(`no port is free on ${HOST}`);
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer((socket) => socket.destroy());
    probe.on('error', () => resolve(false));
    probe.listen(port, HOST, () => probe.close(() => resolve(true)));
  });
}
