// Installs and builds, each only if needed, so that `npm start` and `npm test` work on a fresh clone.
//   --rebuild   builds even if nothing has changed
//   --prepare   leaves the packages alone if the build is current, as after `npm ci --omit=dev`
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const manifest = require('../package.json');
const { ROOT, build, isBuilt } = require('./build');

const MODULES = join(ROOT, 'node_modules');

function versionIn(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).version : undefined;
}

function isInstalled() {
  // A linked folder is looked after elsewhere, and `npm ci` would empty it.
  if (fs.lstatSync(MODULES, { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const { packages } = require('../package-lock.json');
  // npm writes this last, so an interrupted install lacks it.
  if (!fs.existsSync(join(MODULES, '.package-lock.json'))) return false;
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }).every(
    (name) => versionIn(join(MODULES, name, 'package.json')) === packages[`node_modules/${name}`]?.version,
  );
}

function install() {
  console.error('Installing packages...');
  // No package needs its install script. The other flags undo what an outer npm command may have set.
  const flags = ['--ignore-scripts', '--include=dev', '--include=optional', '--no-global', '--no-dry-run'];
  const { status } = spawnSync('npm', ['ci', ...flags, '--no-audit', '--no-fund'], {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const oldest = manifest.engines.node.replace('>=', '');
if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  console.error(`groundrules needs Node ${oldest} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const built = !process.argv.includes('--rebuild') && isBuilt();
if (!(built && process.argv.includes('--prepare')) && !isInstalled()) install();
if (!built) {
  console.error('Building...');
  build();
}
