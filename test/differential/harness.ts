import { inspect } from 'node:util';
import vm from 'node:vm';
import { transformSync } from 'esbuild';
import * as fc from 'fast-check';
import { migrate } from '../../dist/src/index.js';
import { makeFolder, removeFolder } from '../support/folders.ts';

/** What a program prints. Errors show only their type, since a message may name a variable that was renamed. */
async function run(files) {
  const output = [];
  const pending = [];
  const log = (value) => {
    output.push(inspect(value, { depth: 5 }).replace(/\n\s+at .*/g, ''));
    return value;
  };
  const attempt = (action) => {
    try {
      log(action());
    } catch (error) {
      log(error.name);
    }
  };
  const host = {
    log,
    console: { log },
    attempt,
    finish: (promise) => pending.push(promise),
    unseen: (value) => value,
    globalThis: {},
  };
  const modules = new Map();
  const require = (specifier) => {
    const name = specifier.replace('./', '');
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      const scope = { ...host, module, exports: module.exports, require };
      vm.compileFunction(asCommonJs(name, files[name]), Object.keys(scope))(...Object.values(scope));
    }
    return modules.get(name).exports;
  };
  attempt(() => void require(Object.keys(files)[0]));
  await Promise.all(pending);
  // Sloppy programs make globals by accident, which the next one must not see.
  for (const name of Object.keys(globalThis)) if (/^v\d+$/.test(name)) delete globalThis[name];
  return output.join('\n');
}

const compiled = new Map();

function asCommonJs(name, text) {
  if (name.endsWith('.cjs')) return text;
  if (compiled.size > 5000) compiled.clear();
  const options = {
    loader: name.endsWith('.ts') ? 'ts' : 'js',
    format: 'cjs',
    banner: "'use strict';",
    logLevel: 'silent',
    keepNames: true,
  };
  if (!compiled.has(text)) compiled.set(text, transformSync(text, options).code);
  return compiled.get(text);
}

function isValid(files) {
  try {
    for (const [name, text] of Object.entries(files)) vm.compileFunction(asCommonJs(name, text));
    return true;
  } catch {
    return false;
  }
}

/** Migrates generated programs together, and gives those that then print something else or would change again. */
export async function compare(arbitrary, { seed, count }) {
  const programs = fc.sample(arbitrary, { seed, numRuns: count }).filter(isValid);
  const entries = programs.flatMap((files, index) =>
    Object.entries(files).map(([name, text]) => [`p${index}/${name}`, text]),
  );
  const cwd = makeFolder({ 'package.json': { private: true }, ...Object.fromEntries(entries) });
  try {
    // A file that says `@ts-nocheck` is edited only if it is named.
    const paths = ['.', ...entries.filter(([, text]) => text.includes('@ts-nocheck')).map(([name]) => name)];
    const result = await migrate({ cwd, paths, transforms: ['all'], write: true });
    const again = await migrate({ cwd, paths, transforms: ['all'] });
    const migrated = new Map(result.files.map(({ file, after }) => [file, after]));
    // The compiler's parser rejects a few valid programs; those are not migrated at all.
    const wasUnparsed = ({ file }) => !migrated.has(file);
    const troubled = new Set(
      [
        ...again.files,
        ...again.errors.filter((error) => !wasUnparsed(error)),
        ...result.findings.filter(({ reason }) => reason === 'type-error' || reason === 'internal-error'),
      ].map(({ file }) => file.split('/')[0]),
    );
    const failures = [];
    for (const [index, before] of programs.entries()) {
      const after = Object.fromEntries(
        Object.entries(before).map(([name, text]) => [name, migrated.get(`p${index}/${name}`) ?? text]),
      );
      const [expected, actual] = [await run(before), await run(after)];
      if (expected !== actual) failures.push({ fault: 'prints something else', before, after, expected, actual });
      else if (troubled.has(`p${index}`))
        failures.push({ fault: 'is not final, or does not parse', before, after, expected, actual });
    }
    const changed = {};
    // The helpers are the same in every program, so changes there would flatter the count.
    const own = result.findings.filter(({ status, file }) => status === 'changed' && !file.includes('helpers'));
    for (const { transform, file } of own) (changed[transform] ??= new Set()).add(file.split('/')[0]);
    return {
      programs: programs.length,
      failures,
      changed: Object.fromEntries(Object.entries(changed).map(([name, { size }]) => [name, size])),
    };
  } finally {
    removeFolder(cwd);
  }
}

export function describeFailure({ fault, before, after, expected, actual }) {
  const files = Object.keys(before).filter((name) => before[name] !== after[name] || name.startsWith('main'));
  const listing = files.map(
    (name) => `--- ${name}\n${before[name]}${before[name] === after[name] ? '' : `--- migrated\n${after[name]}`}`,
  );
  return `A migrated program ${fault}.\n${listing.join('')}--- expected\n${expected}\n--- actual\n${actual}\n`;
}
