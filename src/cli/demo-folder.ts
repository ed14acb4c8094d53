import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UserError } from '../core/errors';
import { demoDefinitions } from '../demo/demo-definitions';
import { builtInSources } from '../formats/definitions/built-in-sources';
import { PID_FILE, SERVER_FOLDER } from '../store/embedded/layout';
import { leaseServer } from '../store/embedded/lease-server';

/** How far the first start has got. Each step commits whole or not at all, so the next start goes on from here. */
export type Stage = 'started' | 'imported' | 'ready';

const STAMP_FILE = 'stamp';
const INPUT_FOLDER = 'input';

/** The compiled code that decides what the demo's store holds, from this folder. */
const SOURCES_OF_RESULTS = ['../demo', '../core', '../services/calculation', '../../migrations'];

/** The demo's home, with a stamp that says which build filled it and how far. */
export class DemoFolder {
  readonly input: string;
  private readonly stamp: string;
  private readonly build = buildFingerprint();

  constructor(readonly home: string) {
    this.input = join(home, INPUT_FOLDER);
    this.stamp = join(home, STAMP_FILE);
  }

  /** Returns the stage reached, after clearing out whatever another build left. */
  async claim(): Promise<Stage> {
    if (existsSync(this.stamp)) {
      const [build, stage] = readFileSync(this.stamp, 'utf8').trim().split(' ');
      if (build === this.build) return stage as Stage;
      await this.clear();
    } else if ([SERVER_FOLDER, INPUT_FOLDER].some((name) => existsSync(join(this.home, name)))) {
      throw this.fault('holds data that the demo did not put there. Move it');
    }
    return this.reach('started');
  }

  reach(stage: Stage): Stage {
    try {
      mkdirSync(this.home, { recursive: true });
      writeFileSync(this.stamp, `${this.build} ${stage}\n`);
    } catch (error) {
      throw this.fault(`cannot be written (${messageOf(error)}). Run the command as its owner`);
    }
    return stage;
  }

  private async clear(): Promise<void> {
    const pidFile = join(this.home, SERVER_FOLDER, PID_FILE);
    if (existsSync(pidFile)) {
      // The file may be left from a crash. Joining the server and leaving stops it, unless a command is using it.
      await (await leaseServer(this.home)).release();
      if (existsSync(pidFile)) throw this.fault('is in use by another build of groundrules. Stop that one');
    }
    for (const name of [SERVER_FOLDER, INPUT_FOLDER]) rmSync(join(this.home, name), { recursive: true, force: true });
  }

  private fault(what: string): UserError {
    return new UserError('DEMO_FOLDER', `The demo's folder ${this.home} ${what}, or set GROUNDRULES_HOME to another.`);
  }
}

function buildFingerprint(): string {
  const hash = createHash('sha256');
  for (const folder of SOURCES_OF_RESULTS.map((path) => join(__dirname, path))) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  for (const { text } of builtInSources()) hash.update(text);
  for (const path of demoDefinitions()) hash.update(readFileSync(path));
  return hash.digest('hex');
}
