import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import type * as Main from './main.ts';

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
  const bundle: { exports?: typeof Main } = {};
  script.runInThisContext()(bundle, createRequire(bundleUrl), filename, import.meta.dirname, bundleUrl);
  if (!bundle.exports) throw new Error(`${filename} is damaged. Install immutify again.`);
  const { exitCode, hasMigrated } = await bundle.exports.main(argv);
  // The cache holds only the functions that ran, so one made by `--help` would be of no use.
  if ((!cachedData || script.cachedDataRejected) && hasMigrated) await save(script, cacheFile);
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
