import { Command } from 'commander';
import { VERSION } from '../services/installed-package';
import { backupCommand } from './backup';
import { calculateCommand } from './calculate';
import { demoCommand } from './demo';
import { exportCommand } from './export';
import { factsheetCommand } from './factsheet';
import { importCommand } from './import';
import { initCommand } from './init';
import { keysCommand } from './keys';
import { queryCommand } from './query';
import { reconcileCommand } from './reconcile';
import { withServerOption } from './remote/server-option';
import { restoreCommand } from './restore';
import { revertCommand } from './revert';
import { serveCommand } from './serve';
import { statusCommand } from './status';
import { trackerCommand } from './tracker';
import { warningsCommand } from './warnings';
import { webhooksCommand } from './webhooks';
import { withdrawCommand } from './withdraw';
import { workerCommand } from './worker';

const HELP = `
The store:
  DATABASE_URL      a TimescaleDB or PostgreSQL database: postgres://user:password@host:5432/database
  GROUNDRULES_HOME  without DATABASE_URL, the folder of an embedded PostgreSQL (default: ./.groundrules)

Examples:
  groundrules demo                  see it work on a fictional market
  groundrules init prices/          start an index from downloaded prices
  groundrules import data/          load your own files
  groundrules calculate             publish every index that they allow
  groundrules serve                 serve the API and GraphiQL`;

/** In the order that --help lists them. */
const COMMANDS = [
  demoCommand,
  initCommand,
  importCommand,
  calculateCommand,
  statusCommand,
  warningsCommand,
  serveCommand,
  workerCommand,
  queryCommand,
  exportCommand,
  factsheetCommand,
  trackerCommand,
  reconcileCommand,
  withdrawCommand,
  revertCommand,
  keysCommand,
  webhooksCommand,
  backupCommand,
  restoreCommand,
];

export function program(): Command {
  const root = new Command('groundrules')
    .description('An equity index calculator with a GraphQL API.')
    .version(VERSION)
    .showHelpAfterError('Run with --help for usage.')
    .addHelpText('after', HELP);
  for (const command of COMMANDS) root.addCommand(withServerOption(command()));
  return root;
}
