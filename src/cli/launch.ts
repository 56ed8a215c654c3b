import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import { crc32 } from 'node:zlib';
import type * as Main from './main.ts';
import { tuneForShortRun } from './v8-flags.ts';

/**
 * Runs the command from the bundle that the build makes of `main.ts` and all that it imports. Finding and compiling
 * hundreds of modules would be a fifth of a typical run. V8's compiled code is kept beside the bundle, if it can be.
 */
export async function launch(argv: readonly string[]): Promise<number> {
  // The help needs a few small modules, which load sooner than the bundle.
  if (argv[0] === '--help' || argv[0] === '-h') return (await (await import('./main.ts')).main(argv)).exitCode;
  tuneForShortRun();
  const bundleUrl = new URL('bundle.cjs', import.meta.url).href;
  const filename = fileURLToPath(bundleUrl);
  const cacheFile = `${filename}.${process.version}-${process.arch}.cache`;
  const code = fs.readFileSync(filename);
  const cachedData = readCache(cacheFile, code);
  const script = new vm.Script(code.toString('latin1'), { filename, cachedData });
  const bundle: { exports?: typeof Main } = {};
  script.runInThisContext()(bundle, createRequire(bundleUrl), filename, import.meta.dirname, bundleUrl);
  if (!bundle.exports) throw new Error(`${filename} is damaged. Install immutify again.`);
  const { exitCode, hasMigrated } = await bundle.exports.main(argv);
  // The cache holds only the functions that ran, so one made by `--help` would be of no use.
  if ((!cachedData || script.cachedDataRejected) && hasMigrated) await saveCache(cacheFile, code, script);
  return exitCode;
}

/** V8 trusts a cache: a damaged one crashes it, and a stale one runs old code. So each starts with a checksum. */
function checksumOf(code: Buffer, data: Buffer): Buffer {
  return Buffer.from(Uint32Array.of(crc32(data, crc32(code))).buffer);
}

function readCache(file: string, code: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    const data = stored.subarray(Uint32Array.BYTES_PER_ELEMENT);
    return checksumOf(code, data).equals(stored.subarray(0, Uint32Array.BYTES_PER_ELEMENT)) ? data : undefined;
  } catch {
    return undefined;
  }
}

async function saveCache(file: string, code: Buffer, script: vm.Script): Promise<void> {
  try {
    fs.accessSync(import.meta.dirname, fs.constants.W_OK);
    // V8 accepts a cache only under the flags that it was made with.
    tuneForShortRun();
    const data = script.createCachedData();
    await (await import('write-file-atomic')).default(file, Buffer.concat([checksumOf(code, data), data]));
  } catch {
    // A read-only installation only starts more slowly.
  }
}
