/**
 * The process that owns one embedded server. Each command that uses the store holds a connection to it. It starts the
 * server for the first, restarts it if it dies, and stops it when the last has gone, however that one ended.
 */
import { rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { messageOf } from '../../core/errors';
import { type Greeting, keeperAddress, serverName } from './layout';
import { Postgres } from './postgres';

const WATCH_MS = 250;
/** The command that started this process may have been killed before it could connect. */
const FIRST_COMMAND_WAIT_MS = 3000;

const folder = process.cwd();
const name = serverName('.');
const address = keeperAddress(name);
const commands = new Set<Socket>();
let postgres: Postgres | undefined;
let leaving = false;
let queue = Promise.resolve();

function inTurn(step: () => Promise<unknown>): Promise<Greeting> {
  const outcome = queue.then(step).then(
    () => ({}),
    (error: unknown) => ({ error: messageOf(error) }),
  );
  queue = outcome.then(() => undefined);
  return outcome;
}

async function start(): Promise<void> {
  if (!postgres) {
    const first = new Postgres(folder, name);
    await first.create();
    postgres = first;
  }
  await postgres.start();
}

/** A command that connects from now on gets no greeting. It is cut off at the exit, and starts the next keeper. */
function leave(): void {
  leaving = true;
  void inTurn(async () => postgres?.stop()).then(() => process.exit());
}

function admit(command: Socket): void {
  command.on('error', () => command.destroy());
  if (leaving) return;
  commands.add(command);
  const dismiss = (): void => {
    if (!commands.delete(command)) return;
    // The last command is kept waiting, so that it ends after the server does.
    if (commands.size === 0) leave();
    else command.destroy();
  };
  command.on('end', dismiss).on('close', dismiss).resume();
  void inTurn(start).then((greeting) => command.write(`${JSON.stringify(greeting)}\n`));
}

function watch(): void {
  setTimeout(() => {
    if (!leaving) void inTurn(async () => postgres?.start()).then(watch);
  }, WATCH_MS);
}

const listener = createServer({ allowHalfOpen: true }, admit);
listener.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EADDRINUSE') throw error;
  // Another keeper got there first, unless this is a socket file that a killed one left behind.
  if (address.startsWith('\0')) process.exit();
  connect(address, () => process.exit()).on('error', () => {
    rmSync(address, { force: true });
    listener.listen(address);
  });
});
listener.listen(address, () => {
  watch();
  setTimeout(() => commands.size === 0 && leave(), FIRST_COMMAND_WAIT_MS);
  process.on('SIGINT', leave).on('SIGTERM', leave);
});
