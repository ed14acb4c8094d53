import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';

const MANIFEST = require.resolve('groundrules/package.json');

export const PACKAGE_FOLDER = dirname(MANIFEST);
export const VERSION = (JSON.parse(readFileSync(MANIFEST, 'utf8')) as { version: string }).version;
