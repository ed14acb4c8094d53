import type { Command } from 'commander';
import { program } from '../../src/cli/program';

const withChildren = (command: Command, path: string): [string, Command][] => [
  [path, command],
  ...command.commands.flatMap((child) => withChildren(child, `${path} ${child.name()}`)),
];

test.each(withChildren(program(), 'groundrules'))('%s has help in the one style, with an example', (path, command) => {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  for (const sentence of [command.description(), command.summary() || 'None.']) expect(sentence).toMatch(/^[A-Z].*\.$/);
  for (const { description } of [...command.options, ...command.registeredArguments])
    expect(description).toMatch(/^[^A-Z].*[^.]$/);
  const examples = help.split('\nExamples:\n')[1]?.split('\n\n')[0];
  expect(examples).toContain(path);
  expect(examples).not.toContain('  $ ');
});
