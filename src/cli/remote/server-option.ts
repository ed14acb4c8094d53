import { type Command, InvalidArgumentError } from 'commander';
import { COMMAND_NAMES } from '../../services/commands/command';

/** Gives `--server` to a command that a server can run. Its flags are checked here, and sent as they were typed. */
export function withServerOption(command: Command): Command {
  const name = COMMAND_NAMES.find((each) => each === command.name());
  if (!name) return command;
  const fields: [string, string][] = [];
  for (const option of command.options) {
    command.on(`option:${option.name()}`, (value?: string | null) => fields.push([option.name(), value ?? '']));
  }
  return command
    .option('--server <url>', 'run it on this server, with the admin key in GROUNDRULES_KEY', serverAddress)
    .hook('preAction', () => {
      const { server } = command.opts<{ server?: URL }>();
      if (!server) return;
      command.action(async () => {
        const { runRemotely } = await import('./run-remotely.js');
        if (name !== 'revert') return runRemotely(server, name, fields, command.args);
        return runRemotely(server, name, [...fields, ['revision', String(command.args[0])]], []);
      });
    });
}

/** It may have a path, as behind a proxy. The API's own address will do too. */
function serverAddress(text: string): URL {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.username || url.password) {
    throw new InvalidArgumentError('Give an address such as https://indices.example.com, with no user or password.');
  }
  return new URL(url.pathname.replace(/(\/graphql)?\/*$/, '/'), url.origin);
}
