// Bundles each folder of src/web that has an index.html into dist/web, with all that it needs to run offline.
// A page's entry points are its main.ts(x) and its *.worker.ts. An unchanged page is not built again.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const ROOT = path.resolve(__dirname, '..');
const SOURCES = path.join(ROOT, 'src/web');
const BUNDLES = path.join(ROOT, 'dist/web');
const ENTRY_POINT = /^(main\.tsx?|.+\.worker\.ts)$/;

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(fs.existsSync(file) ? fs.readFileSync(file) : 'missing');
  return hash.digest('hex');
}

function isCurrent(stampFile) {
  if (!fs.existsSync(stampFile)) return false;
  const stamp = JSON.parse(fs.readFileSync(stampFile, 'utf8'));
  return stamp.fingerprint === fingerprint(stamp.files.map((file) => path.join(ROOT, file)));
}

async function buildPage(page) {
  const source = path.join(SOURCES, page);
  const outdir = path.join(BUNDLES, page);
  const stampFile = path.join(outdir, '.stamp');
  if (isCurrent(stampFile)) return;
  fs.rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: fs
      .readdirSync(source)
      .filter((file) => ENTRY_POINT.test(file))
      .map((file) => path.join(source, file)),
    outdir,
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'linked',
    loader: { '.ttf': 'dataurl', '.svg': 'dataurl' },
    metafile: true,
    logLevel: 'error',
  });
  fs.copyFileSync(path.join(source, 'index.html'), path.join(outdir, 'index.html'));
  const own = Object.keys(metafile.inputs).filter((file) => file.startsWith('src/'));
  const files = [...own, `src/web/${page}/index.html`, 'scripts/build-web.js', 'package-lock.json'];
  const stamp = { files, fingerprint: fingerprint(files.map((file) => path.join(ROOT, file))) };
  fs.writeFileSync(stampFile, JSON.stringify(stamp));
}

const pages = fs.readdirSync(SOURCES).filter((page) => fs.existsSync(path.join(SOURCES, page, 'index.html')));
Promise.all(pages.map(buildPage)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
