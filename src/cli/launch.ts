import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import type { main } from './main.ts';

/** A run this long has compiled most of what any run needs; `--help` has not. */
const THOROUGH_RUN_MS = 300;

/**
 * Runs the command from the bundle that the build makes of `main.ts` and all that it imports. Finding and compiling
 * hundreds of modules would be a fifth of a typical run. V8's compiled code is kept beside the bundle, if it can be.
 */
export async function launch(argv: readonly string[]): Promise<number> {
  const bundleUrl = new URL('bundle.cjs', import.meta.url).href;
  const filename = fileURLToPath(bundleUrl);
  const cacheFile = `${filename}.${process.version}-${process.arch}.cache`;
  const cachedData = readIfThere(cacheFile);
  const source = `(function (module, require, __filename, __dirname, bundleUrl) {${fs.readFileSync(filename, 'utf8')}\n})`;
  const script = new vm.Script(source, { filename, cachedData });
  const bundle: { exports?: { readonly main: typeof main } } = {};
  script.runInThisContext()(bundle, createRequire(bundleUrl), filename, import.meta.dirname, bundleUrl);
  if (!bundle.exports) throw new Error(`${filename} is damaged. Install immutify again.`);
  const exitCode = await bundle.exports.main(argv);
  if ((!cachedData || script.cachedDataRejected) && performance.now() > THOROUGH_RUN_MS) await save(script, cacheFile);
  return exitCode;
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

async function save(script: vm.Script, cacheFile: string): Promise<void> {
  try {
    fs.accessSync(import.meta.dirname, fs.constants.W_OK);
    await (await import('write-file-atomic')).default(cacheFile, script.createCachedData());
  } catch {
    // A read-only installation only starts more slowly.
  }
}
