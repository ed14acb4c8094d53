import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { messageOf, UserError } from '../../core/errors';
import { HOST, PASSWORD_FILE, PORT_FILE, SERVER_FOLDER, USER } from './layout';
import { hangUp, reachKeeper } from './reach-keeper';
import { releaseOnSignal } from './release-on-signal';

/** PGSSLMODE, and a schema or role in PGOPTIONS, are meant for another server. */
const PARAMETERS = 'sslmode=disable&options=-csearch_path=public+-crole=none';

export interface Lease {
  readonly url: string;
  /** If this was the last lease, returns only when the server has stopped. */
  readonly release: () => Promise<void>;
}

/** Starts the embedded server of a home, or joins it. It runs for as long as any process holds a lease. */
export async function leaseServer(home: string): Promise<Lease> {
  const folder = prepareFolder(home);
  let released: Promise<void> | undefined;
  let keeper = hold();

  async function hold(): Promise<Socket> {
    const socket = await reachKeeper(folder);
    // If the keeper is killed, a new one takes over the running server.
    return socket.unref().on('close', () => {
      if (!released) (keeper = hold()).catch(() => undefined);
    });
  }

  const release = (): Promise<void> => (released ??= keeper.then(hangUp, () => undefined).finally(cancel));
  const cancel = releaseOnSignal(release);
  try {
    await keeper;
    const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
    return {
      url: `postgres://${USER}:${read(PASSWORD_FILE)}@${HOST}:${read(PORT_FILE)}/postgres?${PARAMETERS}`,
      release,
    };
  } catch (error) {
    await release();
    throw new UserError(
      'EMBEDDED_STORE',
      `The embedded PostgreSQL in ${home} did not start: ${messageOf(error)}. Set DATABASE_URL to use another server.`,
    );
  }
}

function prepareFolder(home: string): string {
  if (process.platform === 'win32') {
    throw new UserError('EMBEDDED_STORE', 'The embedded store does not run on Windows. Set DATABASE_URL, or use WSL.');
  }
  const folder = join(home, SERVER_FOLDER);
  try {
    mkdirSync(home, { recursive: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    return folder;
  } catch (error) {
    throw new UserError(
      'EMBEDDED_STORE',
      `The store's folder ${home} cannot be used (${messageOf(error)}). ` +
        'Run the command as its owner, or set GROUNDRULES_HOME to a folder that you can write to.',
    );
  }
}
