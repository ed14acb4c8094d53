import { type ChildProcess, spawn } from 'node:child_process';
import { connect, type Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Greeting, keeperAddress, serverName } from './layout';

const RETRY_MS = 10;
const MAX_KEEPERS_STARTED = 20;

// Named from the package's root, so that the built file is found even when this one runs from source.
const KEEPER = join(dirname(require.resolve('groundrules/package.json')), 'dist/src/store/embedded/keeper.js');

/** Connects to a folder's keeper, starting one if need be. Returns once the server is ready. */
export async function reachKeeper(folder: string): Promise<Socket> {
  const address = keeperAddress(serverName(folder));
  let keeper: ChildProcess | undefined;
  for (let started = 0; ;) {
    const socket = connect(address);
    const greeting = await greetingOn(socket);
    if (greeting && greeting.error === undefined) return socket;
    if (greeting) {
      await hangUp(socket);
      throw new Error(greeting.error);
    }
    if (keeper?.exitCode) throw new Error(`${KEEPER} ended with status ${keeper.exitCode}`);
    if (!keeper || keeper.exitCode === 0 || keeper.signalCode) {
      if (++started > MAX_KEEPERS_STARTED) throw new Error('the process that watches over it keeps ending');
      keeper = startKeeper(folder);
    }
    await setTimeout(RETRY_MS);
  }
}

/** Returns when the keeper has let go: at once if other commands remain, and otherwise once the server has stopped. */
export async function hangUp(socket: Socket): Promise<void> {
  if (socket.destroyed) return;
  await new Promise((resolve) => socket.ref().on('close', resolve).end());
}

/** In a session of its own, so that Ctrl-C on one command does not reach a server that others are using. */
function startKeeper(folder: string): ChildProcess {
  const env = { ...process.env, NODE_OPTIONS: undefined };
  const keeper = spawn(process.execPath, [KEEPER, folder], { cwd: folder, env, detached: true, stdio: 'ignore' });
  // A failure to start shows in exitCode.
  keeper.on('error', () => undefined).unref();
  return keeper;
}

/** Undefined if there is no keeper, or it was on its way out. */
function greetingOn(socket: Socket): Promise<Greeting | undefined> {
  return new Promise((resolve) => {
    let text = '';
    socket.setEncoding('utf8').on('data', (part: string) => {
      text += part;
      if (text.endsWith('\n')) resolve(JSON.parse(text) as Greeting);
    });
    socket.on('error', () => socket.destroy()).on('close', () => resolve(undefined));
  });
}
