// Installs the package outside the checkout, both ways that the README gives, and migrates a file with each.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeFolder, removeFolder, repositoryRoot, writeFiles } from '../support/folders.ts';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const read = (name) => fs.readFileSync(path.join(repositoryRoot, name), 'utf8');

function commitThroughLintStaged(cwd) {
  const git = (...args) =>
    run(cwd, 'git', '-c', 'user.name=immutify tests', '-c', 'user.email=tests@example.invalid', ...args);
  run(cwd, 'npm', 'install', '--silent', '--save-dev', 'lint-staged@16');
  writeFiles(cwd, {
    '.gitignore': 'node_modules',
    'lint-staged.config.mjs': /```js\n([^]*?)```/.exec(read('docs/ci.md'))[1],
  });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message=Start');
  fs.writeFileSync(path.join(cwd, '.git/hooks/pre-commit'), '#!/bin/sh\nnpx lint-staged --quiet\n', { mode: 0o755 });
  writeFiles(cwd, { 'staged.js': 'export let a = 1;\n', 'other.js': 'export let b = 1;\n' });
  git('add', 'staged.js');
  git('commit', '--quiet', '--message=Add');
  assert.deepEqual(
    [git('show', 'HEAD:staged.js'), git('status', '--porcelain')],
    ['export const a = 1;\n', '?? other.js\n'],
  );
}

/** As a runner does: in a fresh copy of the committed tree. */
function runAction() {
  const [action, cwd] = [
    makeFolder(),
    makeFolder({ 'package.json': { private: true }, 'a.mjs': 'export let a = 1;\n' }),
  ];
  run(action, 'git', 'clone', '--quiet', repositoryRoot, '.');
  const env = { ...process.env, GITHUB_ACTION_PATH: action, TRANSFORM: 'recommended', SINCE: '' };
  const { status, stdout } = spawnSync('bash', ['-e', '-c', read('action.yml').split('run: |\n')[1]], {
    cwd,
    env,
    encoding: 'utf8',
  });
  assert.deepEqual([status, stdout.split(',')[0]], [1, '::warning file=a.mjs']);
  console.log('The action works.');
  [action, cwd].forEach(removeFolder);
}

runAction();
const packed = makeFolder();
run(repositoryRoot, 'npm', 'pack', '--silent', '--pack-destination', packed);
for (const spec of [path.join(packed, fs.readdirSync(packed)[0]), `git+${pathToFileURL(repositoryRoot).href}`]) {
  const cwd = makeFolder({
    'package.json': { private: true, type: 'module' },
    'src/a.ts':
      'export class A { private items = [1]; size(n: number) { n = n + 1; return n + this.items.length; } }\n',
    'use.ts': "import { migrate } from 'immutify';\nexport const count: number = (await migrate()).summary.changed;\n",
  });
  const migrated = () => fs.readFileSync(path.join(cwd, 'src/a.ts'), 'utf8');
  run(cwd, 'npm', 'install', '--silent', '--save-dev', spec);
  run(
    cwd,
    'npx',
    'jscodeshift',
    '-t',
    'node_modules/immutify/dist/transforms/readonly-fields.js',
    '--extensions=ts',
    'src',
  );
  assert.match(migrated(), /private readonly items/);
  run(cwd, 'npx', 'immutify', '--write', 'src');
  assert.match(migrated(), /const next = n \+ 1/);
  run(cwd, 'npx', 'tsc', '--noEmit', '--module', 'nodenext', 'use.ts');
  commitThroughLintStaged(cwd);
  console.log(`${spec} works.`);
  removeFolder(cwd);
}
removeFolder(packed);
