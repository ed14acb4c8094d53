// Runs a test file outside jest's sandbox, so that a worker loads and optimises src/ and its packages once for all its
// files. The sandbox loads them afresh for each, and reads every global, such as Math or BigInt, through a proxy.
const { readFileSync } = require('node:fs');
const { join, sep } = require('node:path');
const { createScriptTransformer } = require('@jest/transform');
const runInCircus = require('jest-circus/runner').default;

const TESTS = join(__dirname, '..') + sep;
const TIMEOUT = Symbol.for('TEST_TIMEOUT_SYMBOL');
const HANDLERS = Symbol.for('EVENT_HANDLERS');

/** The rest of the `jest` object, such as `jest.mock`, acts only on the sandbox. */
const NEEDS_SANDBOX = /\bjest\s*\.(?!fn\b|setTimeout\b)|@jest\/globals/;

const sourceMaps = new Map();

module.exports = async function runFile(globalConfig, config, environment, runtime, path, report) {
  const { collectCoverage, watch, watchAll } = globalConfig;
  if (collectCoverage || watch || watchAll || NEEDS_SANDBOX.test(readFileSync(path, 'utf8')))
    return runInCircus(globalConfig, config, environment, runtime, path, report);

  const { console } = globalThis;
  const variables = { ...process.env };
  const stopCompiling = compileOnRequire(await createScriptTransformer(config), runtime.getSourceMaps());
  const jest = {
    fn: (body) => environment.moduleMocker.fn(body),
    setTimeout: (ms) => (globalThis[TIMEOUT] = ms),
  };
  Object.assign(globalThis, { console: environment.global.console, jest, [TIMEOUT]: undefined, [HANDLERS]: undefined });
  // Circus, and the helpers under test/, hold the state of one file.
  for (const file of Object.keys(require.cache)) if (file.startsWith(TESTS) && file.endsWith('.ts')) forget(file);
  runtime.requireInternalModule = runtime.requireModule = (file) => (forget(file), require(file));
  try {
    return await runInCircus(globalConfig, config, { global: globalThis }, runtime, path, report);
  } finally {
    stopCompiling();
    globalThis.console = console;
    for (const name of Object.keys(process.env)) if (!(name in variables)) delete process.env[name];
    Object.assign(process.env, variables);
  }
};

function forget(file) {
  delete require.cache[file];
  module.children = [];
}

/** Lets Node load TypeScript through jest's transform and its cache. Returns the function that undoes this. */
function compileOnRequire(transformer, mapsOfRun) {
  const previous = require.extensions['.ts'];
  for (const [file, map] of sourceMaps) mapsOfRun.set(file, map);
  require.extensions['.ts'] = (loading, file) => {
    const { code, sourceMapPath } = transformer.transform(file, { instrument: false, supportsStaticESM: false });
    for (const maps of [sourceMaps, mapsOfRun]) maps.set(file, sourceMapPath);
    // An import() names the file that the compiler would write.
    loading.require = (name) => module.require.call(loading, name.replace(/^(\..*)\.js$/, '$1'));
    loading._compile(code, file);
  };
  return () => (previous ? (require.extensions['.ts'] = previous) : delete require.extensions['.ts']);
}
