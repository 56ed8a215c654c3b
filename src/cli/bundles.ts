import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import vm from 'node:vm';
import { crc32 } from 'node:zlib';
import { tuneForShortRun } from './v8-flags.ts';

/** These have a bundle of their own, so that they can load while the compiler reads the program. */
export const SYNTAX_LIBRARIES: readonly string[] = /* @__PURE__ */ Object.freeze([
  '@babel/parser',
  'jscodeshift',
  'recast',
]);

type Require = (id: string) => unknown;

export interface Bundle<Exports> {
  readonly exports: Exports;
  /** Keeps V8's code for the functions that have run so far beside the bundle, unless it started from such code. */
  readonly saveCache: () => Promise<void>;
}

/** Runs one of the files that the build leaves in this folder. */
export function runBundle<Exports>(name: string, require: Require): Bundle<Exports> {
  try {
    return compileAndRun(name, require);
  } catch (error) {
    return stopAsDamaged(name, String(error));
  }
}

/** Every bundle is loaded before anything is written, so there is nothing to restore. */
export function stopAsDamaged(name: string, cause: string): never {
  const filename = fileURLToPath(new URL(name, import.meta.url));
  process.stderr.write(`immutify: ${filename} is missing or damaged. Install immutify again.\n${cause}\n`);
  return process.exit(2);
}

function compileAndRun<Exports>(name: string, require: Require): Bundle<Exports> {
  const bundleUrl = new URL(name, import.meta.url).href;
  const filename = fileURLToPath(bundleUrl);
  const cacheFile = `${filename}.${process.version}-${process.arch}.cache`;
  const code = fs.readFileSync(filename);
  const cachedData = readCache(cacheFile, code);
  const script = new vm.Script(code.toString('latin1'), { filename, cachedData });
  const bundle: { exports?: Exports } = {};
  script.runInThisContext()(bundle, require, filename, import.meta.dirname, bundleUrl);
  if (!bundle.exports) throw new Error('It exports nothing.');
  const isCached = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: bundle.exports,
    saveCache: isCached ? () => Promise.resolve() : () => writeCache(cacheFile, code, script),
  };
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

async function writeCache(file: string, code: Buffer, script: vm.Script): Promise<void> {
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
