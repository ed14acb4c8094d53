import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf, UserError } from '../core/errors';
import { copyDemoDefinitions, demoDefinitions } from './demo-definitions';
import type { MarketOptions } from './market';
import { MARKET_KINDS } from './rows';
import { writeMarket } from './write-market';

const LABEL_FILE = 'FICTIONAL.md';

const LABEL = `# A fictional market

Every company, identifier, price, rate and assessment in this folder is invented, and any likeness to a real company is
chance. "groundrules demo --write" made the files to show the columns of each kind of input. Put your own rows under the
same headers, and leave out the files that your indices do not need.
`;

/** Writes a market's files with a note that they are fictional, or nothing if one would replace a file of the user's. */
export function writeTemplates(options: MarketOptions, folder: string): string[] {
  const taken = [
    LABEL_FILE,
    ...MARKET_KINDS.map((kind) => `${kind}.csv`),
    ...demoDefinitions().map((path) => basename(path)),
  ].filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0) {
    const message = `${folder} already holds ${taken.join(', ')}, so nothing was written. Name a new folder.`;
    throw new UserError('FILE_EXISTS', message);
  }
  try {
    const paths = [...writeMarket(options, folder), ...copyDemoDefinitions(folder)];
    writeFileSync(join(folder, LABEL_FILE), LABEL);
    return paths;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UserError('CANNOT_WRITE', `Cannot write to ${folder} (${messageOf(error)}). Name another folder.`);
  }
}
