#!/usr/bin/env node
import { Command } from 'commander';
import { UserError } from '../core/errors';
import { importCommand } from './import';
import { queryCommand } from './query';
import { revertCommand } from './revert';
import { withdrawCommand } from './withdraw';

const program = new Command('groundrules').description('An equity index calculator with a GraphQL API.');

program.addCommand(importCommand());
program.addCommand(withdrawCommand());
program.addCommand(revertCommand());
program.addCommand(queryCommand());

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof UserError ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
