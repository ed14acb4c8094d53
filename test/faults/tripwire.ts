import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** PostgreSQL's messages that set the server to work: Query, Sync, and a COPY's data and end. */
const STEP_TYPES = 'QSdc';

/**
 * A relay between a command and its database. It calls `onStep` just after passing on each statement, and at the start
 * and end of each COPY, so that a fault can strike at the same point of the work however fast the machine is.
 */
export async function openTripwire(url: string, onStep: (text: string) => void) {
  const target = new URL(url);
  const commands: Socket[] = [];
  const relay = createServer({ noDelay: true }, (command) => {
    commands.push(command);
    const database = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    command.on('error', () => {}).on('close', () => database.destroy());
    database.on('error', () => {}).on('close', () => command.end());
    database.pipe(command);
    command.pipe(database);

    let held = Buffer.alloc(0);
    let previous: string | undefined;
    let parsed = '';
    command.on('data', (chunk) => {
      held = Buffer.concat([held, chunk]);
      // Every message but the first begins with its type.
      for (let start; held.length >= (start = previous === undefined ? 0 : 1) + 4;) {
        const end = start + held.readInt32BE(start);
        if (held.length < end) return;
        const type = start ? held.toString('latin1', 0, 1) : 'startup';
        const text = held.toString('latin1', start + 4, Math.min(end, 200));
        if (type === 'P') parsed = text;
        if (STEP_TYPES.includes(type) && !(type === 'd' && previous === 'd')) onStep(type === 'S' ? parsed : text);
        previous = type;
        held = held.subarray(end);
      }
    });
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const port = String((relay.address() as AddressInfo).port);
  const close = () => {
    relay.close();
    // A socket whose database was killed is no longer read, so it would never see its own end.
    for (const command of commands) command.destroy();
  };
  return { url: Object.assign(new URL(url), { port }).href, close };
}
