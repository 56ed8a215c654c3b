// Installs the package outside the checkout, both ways that the README gives, and migrates a file with each.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeFolder, removeFolder, repositoryRoot } from '../support/folders.ts';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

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
  assert.match(migrated(), /const nextN = n \+ 1/);
  run(cwd, 'npx', 'tsc', '--noEmit', '--module', 'nodenext', 'use.ts');
  console.log(`${spec} works.`);
  removeFolder(cwd);
}
removeFolder(packed);
