#!/usr/bin/env node
import { Command } from 'commander';
import { backupCommand } from './backup';
import { calculateCommand } from './calculate';
import { demoCommand } from './demo';
import { exportCommand } from './export';
import { importCommand } from './import';
import { keysCommand } from './keys';
import { queryCommand } from './query';
import { ignoreClosedPipe, reportFailure } from './report-failure';
import { reconcileCommand } from './reconcile';
import { restoreCommand } from './restore';
import { revertCommand } from './revert';
import { serveCommand } from './serve';
import { VERSION } from './version';
import { statusCommand } from './status';
import { trackerCommand } from './tracker';
import { withdrawCommand } from './withdraw';

const HELP = `
The store:
  DATABASE_URL      a TimescaleDB or PostgreSQL database: postgres://user:password@host:5432/database
  GROUNDRULES_HOME  without DATABASE_URL, the folder of an embedded PostgreSQL (default: ./.groundrules)

Examples:
  groundrules demo                  see it work on a fictional market
  groundrules import data/          load your own files
  groundrules calculate             publish every index that they allow
  groundrules serve                 serve the API and GraphiQL`;

const program = new Command('groundrules')
  .description('An equity index calculator with a GraphQL API.')
  .version(VERSION)
  .showHelpAfterError('Run with --help for usage.')
  .addHelpText('after', HELP);

// Commands, in the order that --help lists them.
program.addCommand(importCommand());
program.addCommand(withdrawCommand());
program.addCommand(revertCommand());
program.addCommand(calculateCommand());
program.addCommand(statusCommand());
program.addCommand(queryCommand());
program.addCommand(demoCommand());
program.addCommand(exportCommand());
program.addCommand(trackerCommand());
program.addCommand(reconcileCommand());
program.addCommand(serveCommand());
program.addCommand(keysCommand());
program.addCommand(backupCommand());
program.addCommand(restoreCommand());

for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
program.parseAsync().catch(reportFailure);
