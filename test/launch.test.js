import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { repositoryRoot } from './support/folders.js';
import { project, start } from './support/project.js';

/** An installation of its own, so that other tests' runs do not touch its cache. */
function install(name = 'bundle.cjs') {
  const home = project({ 'package.json': fs.readFileSync(path.join(repositoryRoot, 'package.json')) });
  home.link('node_modules', path.join(repositoryRoot, 'node_modules'));
  fs.cpSync(path.join(repositoryRoot, 'dist'), home.path('dist'), {
    recursive: true,
    filter: (file) => !path.basename(file).includes('.cache'),
  });
  const sample = project({ 'a.js': 'const LIST = [1];\nconsole.log(LIST);\nexport {};\n' });
  return {
    bundle: home.path(`dist/src/cli/${name}`),
    cache: home.path(`dist/src/cli/${name}.${process.version}-${process.arch}.cache`),
    run: (...args) => start([process.execPath, home.path('dist/bin/immutify.js'), ...args], sample.folder).done,
  };
}

const BUNDLES = ['bundle.cjs', 'syntax.cjs'];
const MIGRATED = { code: 0, stdout: expect.stringContaining('+const LIST = Object.freeze([1]);') };

test.each(BUNDLES)('a migration leaves a code cache of %s, which the next run uses', async (name) => {
  const { cache, run } = install(name);
  await run('--help');
  expect(fs.existsSync(cache)).toBe(false);
  expect(await run()).toMatchObject(MIGRATED);
  const { ino } = fs.statSync(cache);
  expect(await run()).toMatchObject(MIGRATED);
  expect(fs.statSync(cache).ino).toBe(ino);
});

test.each(BUNDLES)('a damaged cache of %s is replaced', async (name) => {
  const { cache, run } = install(name);
  await run();
  const damaged = fs.readFileSync(cache).fill(0, 20_000, 30_000);
  fs.writeFileSync(cache, damaged);
  expect(await run()).toMatchObject(MIGRATED);
  expect(fs.readFileSync(cache).equals(damaged)).toBe(false);
});

test('a patched bundle is not run from the cache of the old one', async () => {
  const { bundle, run } = install();
  await run();
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replace('Would make', 'WOULD MAKE'));
  expect((await run()).stderr).toContain('WOULD MAKE 1 change');
});

test.each([
  ['bundle.cjs', 'missing', (file) => fs.rmSync(file)],
  ['bundle.cjs', 'cut short', (file) => fs.truncateSync(file, 1000)],
  ['syntax.cjs', 'empty', (file) => fs.truncateSync(file)],
  ['syntax.cjs', 'another bundle', (file) => fs.copyFileSync(path.join(file, '../bundle.cjs'), file)],
])('a run stops with a clear error when %s is %s', async (name, _state, damage) => {
  const { bundle, run } = install(name);
  damage(bundle);
  const stderr = expect.stringContaining(`${name} is missing or damaged. Install immutify again.`);
  expect(await run()).toMatchObject({ code: 2, stdout: '', stderr });
});

test('a cache that cannot be written stops nothing', async () => {
  const { cache, run } = install();
  fs.mkdirSync(cache);
  expect(await run()).toMatchObject(MIGRATED);
});

test("the bundle has the compiler's enum values in place", () => {
  const code = fs.readFileSync(path.join(repositoryRoot, 'dist/src/cli/bundle.cjs'), 'utf8');
  expect(code).toMatch(/function isIdentifier\d*\(\s*node\d*\)\s*\{\s*return node\d*\.\s*kind===\s*\d+/);
  expect(code.match(/\bSyntaxKind\d*\.\w+/g)).toBeNull();
});
