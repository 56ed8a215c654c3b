import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { repositoryRoot } from './support/folders.js';
import { project, start } from './support/project.js';

/** An installation of its own, so that other tests' runs do not touch its cache. */
function install() {
  const home = project({ 'package.json': fs.readFileSync(path.join(repositoryRoot, 'package.json')) });
  home.link('node_modules', path.join(repositoryRoot, 'node_modules'));
  fs.cpSync(path.join(repositoryRoot, 'dist'), home.path('dist'), {
    recursive: true,
    filter: (file) => !path.basename(file).includes('.cache'),
  });
  const sample = project({ 'a.js': 'const LIST = [1];\nconsole.log(LIST);\nexport {};\n' });
  return {
    cache: home.path(`dist/src/cli/bundle.cjs.${process.version}-${process.arch}.cache`),
    run: (...args) => start([process.execPath, home.path('dist/bin/immutify.js'), ...args], sample.folder).done,
  };
}

const MIGRATED = { code: 0, stdout: expect.stringContaining('+const LIST = Object.freeze([1]);') };

test('a migration leaves a code cache, which the next run uses', async () => {
  const { cache, run } = install();
  await run('--help');
  expect(fs.existsSync(cache)).toBe(false);
  expect(await run()).toMatchObject(MIGRATED);
  const { ino } = fs.statSync(cache);
  expect(await run()).toMatchObject(MIGRATED);
  expect(fs.statSync(cache).ino).toBe(ino);
});

test('a damaged cache is replaced', async () => {
  const { cache, run } = install();
  await run();
  fs.truncateSync(cache, 1000);
  expect(await run()).toMatchObject(MIGRATED);
  expect(fs.statSync(cache).size).toBeGreaterThan(1000);
});

test('a cache that cannot be written stops nothing', async () => {
  const { cache, run } = install();
  fs.mkdirSync(cache);
  expect(await run()).toMatchObject(MIGRATED);
});
