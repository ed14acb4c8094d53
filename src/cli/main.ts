#!/usr/bin/env node
import { Command } from 'commander';
import { UserError } from '../core/errors';

const program = new Command('groundrules').description('An equity index calculator with a GraphQL API.');

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof UserError ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
