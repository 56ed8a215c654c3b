import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { planBatches } from '../../dist/src/project/repository/batches.js';
import { Repository } from '../../dist/src/project/repository/repository.js';
import { repositoryRoot } from '../support/folders.ts';
import { BIN, STRICT, outcomesOf, project, start, typeErrorsIn } from '../support/project.ts';

const CORE =
  "export class Server { port = 80; host = 'h'; }\nexport const HOOKS = ['a'];\nexport const VERBS = ['get'];\nexport const PATHS = ['/'];\n";
const APP =
  "import { HOOKS, PATHS, Server, VERBS } from '@acme/core';\nconst count = (list: string[]) => list.length;\nconst LOCAL = [count(PATHS)];\nnew Server().port = VERBS.length + LOCAL.length;\nHOOKS.push('b');\n";
const IN_CORE = { port: 'written', host: 'changed', HOOKS: 'mutated', VERBS: 'changed', PATHS: 'type-error' };
const COMPOSITE = {
  compilerOptions: { strict: true, composite: true, rootDir: 'src', outDir: 'dist', types: [] },
  include: ['src'],
};

const workspace = (more) => ({
  'package.json': { name: 'root', private: true, workspaces: ['packages/*'] },
  '.gitignore': 'dist\nnode_modules\n',
  'packages/core/package.json': { name: '@acme/core', private: true, main: 'dist/index.js', types: 'dist/index.d.ts' },
  'packages/core/tsconfig.json': COMPOSITE,
  'packages/core/src/index.ts': CORE,
  'packages/app/package.json': { name: '@acme/app', private: true, dependencies: { '@acme/core': 'workspace:*' } },
  'packages/app/tsconfig.json': COMPOSITE,
  'packages/app/src/app.ts': APP,
  ...more,
});

describe('a dependent blocks and verifies changes in its dependency, from inside that package', () => {
  test.each(
    Object.entries({
      'npm or Yarn, nothing built or installed': {},
      'Yarn, with the object form': { 'package.json': { private: true, workspaces: { packages: ['packages/*'] } } },
      pnpm: { 'package.json': { private: true }, 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' },
      'a stale build': {
        'packages/core/dist/index.js': 'exports.OLD = [];\n',
        'packages/core/dist/index.d.ts': 'export declare const OLD: string[];\n',
      },
      'conditional exports': {
        'packages/core/package.json': {
          name: '@acme/core',
          private: true,
          exports: { '.': { types: './dist/index.d.ts', import: './dist/index.mjs' } },
        },
      },
      'a solution tsconfig with references': {
        'tsconfig.json': { files: [], references: [{ path: 'packages/core' }, { path: 'packages/app' }] },
        'packages/app/tsconfig.json': { ...COMPOSITE, references: [{ path: '../core' }] },
      },
      'an extends chain with paths': {
        'packages/core/package.json': { name: 'another-name', private: true },
        'tsconfig.base.json': { compilerOptions: { strict: true, paths: { '@acme/*': ['./packages/*/src'] } } },
        'packages/tsconfig.shared.json': { extends: '../tsconfig.base' },
        'packages/app/tsconfig.json': { extends: '../tsconfig.shared.json', include: ['src'] },
      },
      'a dependent in no tsconfig': { 'packages/app/tsconfig.json': { files: [] } },
    }),
  )('%s', async (_, files) => {
    const { stdout } = await project(workspace(files)).runIn('packages/core', '--format', 'json');
    expect(outcomesOf(JSON.parse(stdout))).toEqual(IN_CORE);
  });

  test('installed, through links', async () => {
    const sample = project(workspace()).link('packages/app/node_modules/@acme/core', 'packages/core');
    expect(await sample.outcomes('packages/core')).toEqual(IN_CORE);
  });
});

describe('tsconfigs', () => {
  test('a file under several is edited once, and only as all of them allow', async () => {
    const sample = project({
      'tsconfig.json': { compilerOptions: { types: [] }, include: ['src'] },
      'tsconfig.lint.json': { compilerOptions: { types: [], noUnusedParameters: true }, include: ['src'] },
      'src/a.ts': 'export function f(a: number) {\n  a = 1;\n  return a;\n}\n',
    });
    await sample.run('--write');
    expect(sample.read('src/a.ts')).toBe(
      'export function f(a: number) {\n  let adjustedA: number = a;\n  adjustedA = 1;\n  return adjustedA;\n}\n',
    );
  });

  test('one written for TypeScript 4 keeps its imports, its defaults and its target', async () => {
    const sample = project({
      'package.json': { private: true, devDependencies: { typescript: '^4.9.0' } },
      'tsconfig.json':
        '\ufeff{\r\n  // old\r\n  "compilerOptions": { "moduleResolution": "node", "baseUrl": "src", "lib": ["es2015"], },\r\n}',
      'src/lib/keys.ts':
        "export const KEYS = ['a'];\nexport class Bag {\n  private items = [1];\n  private tags: Set<string> = null;\n  all() { return this.items; }\n  labels() { return this.tags; }\n  reset() { this.tags = new Set(); }\n}\n",
      'src/app.ts': "import { KEYS } from 'lib/keys';\nKEYS.push('b');\n",
    });
    expect((await sample.outcomes('--write')).KEYS).toBe('mutated');
    expect(sample.read('src/lib/keys.ts')).toContain(
      'all() { return this.items.slice(); }\n  labels() { return this.tags && new Set(this.tags); }',
    );
  });
});

describe('code that cannot be analysed', () => {
  const DATA = 'export const TABS = [1];\nexport const OTHER = [1];\nexport class User { name = 0; age = 0; }\n';
  const USE = "import { TABS, User } from './data';\nTABS.push(new User().name++);";

  test.each(
    Object.entries({
      'App.vue': `<script setup>\n${USE}\n</script>`,
      'App.svelte': `<script>\n${USE}\n</script>`,

      'post.mdx': USE,
      'typed.js': `// @flow\n${USE}\nconst maybe: ?number = null;`,
    }),
  )('%s makes what it names unproven', async (name, text) => {
    const sample = project({ 'data.ts': DATA, [name]: text });
    expect(await sample.outcomes()).toEqual({
      TABS: 'unanalysed-file',
      OTHER: 'changed',
      name: 'unanalysed-file',
      age: 'changed',
    });
    const { stderr, code } = await sample.run();
    expect([code, stderr.match(/cannot be analysed/g).length]).toEqual([0, 1]);
    expect(stderr).toContain(`see ${name}`);
  });

  test.each([
    ["import { TABS } from '@/data';", 'possibly-mutated'],
    ["import { TABS } from 'store';", 'possibly-mutated'],
    ['const { TABS } = await import(`./${process.env.NAME}.js`);', 'unanalysed-file'],
    ['const { TABS } = await import(process.env.NAME);', 'possibly-mutated'],
  ])('%s may mean any module', async (line, reason) => {
    const sample = project({
      'src/data.js': 'export const TABS = [1];\n',
      'src/app.js': `${line}\nTABS.push(2);\nexport {};\n`,
    });
    expect(await sample.outcomes()).toEqual({ TABS: reason });
  });

  test.each([
    "require(require('path').resolve('config.cjs'))",
    "require(require.resolve('./config.cjs'))",
    'require(process.argv[2])',
    'module.parent.exports',
    'require.main.exports',
    'require.cache[process.argv[2]].exports',
  ])('%s reaches a default export', async (load) => {
    const sample = project({
      'config.cjs': 'const CONFIG = { port: 1 };\nmodule.exports = CONFIG;\n',
      'main.cjs': `${load}.port = 2;\n`,
    });
    expect((await sample.report()).findings).toMatchObject([{ name: 'CONFIG', unlock: '--unsafe' }]);
  });

  test('an Angular template can write a field of a plain class', async () => {
    const sample = project({
      'user.ts': 'export class User { name = 0; age = 0; }\n',
      'form.component.html': '<input [(ngModel)]="user.name">',
    });
    expect(await sample.outcomes()).toEqual({ name: 'unanalysed-file', age: 'changed' });
  });
});

describe('choosing packages and files', () => {
  const packagesIn = async (sample, ...args) => Object.keys((await sample.report(...args)).summary.packages);

  test.each([
    [['-w', '@acme/core'], ['@acme/core']],
    [
      ['-w', '@acme/*'],
      ['@acme/app', '@acme/core'],
    ],
    [['-w', './packages/app'], ['@acme/app']],
    [['-w', 'packages/*', '-w', '!*core'], ['@acme/app']],
    [['--exclude', 'app.ts'], ['@acme/core']],
  ])('%j', async (args, expected) => {
    expect(await packagesIn(project(workspace()), ...args)).toEqual(expected);
  });

  test('a workspace that matches nothing is an error', async () => {
    const { code, stderr } = await project(workspace()).run('-w', '@acme/cor');
    expect([code, stderr]).toEqual([
      2,
      'immutify: --workspace: no package matches "@acme/cor". Did you mean "@acme/core"?\n',
    ]);
  });

  test('--since edits what changed, and still reads the rest', async () => {
    const sample = project(workspace()).committed();
    sample.write({ 'packages/core/src/index.ts': `${CORE}// touched\n` });
    expect(await sample.outcomes('--since', 'HEAD')).toEqual(IN_CORE);
    expect(await sample.run('--since=--output=x')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no commit named'),
    });
  });

  test('the summary has a row for each package', async () => {
    expect((await project(workspace()).run()).stderr).toMatch(/@acme\/app +1 +0\n@acme\/core +2 +3\n/);
  });

  test('a batch holds a package with its dependents, and no stranger', () => {
    const sample = project(
      workspace({ 'packages/lone/package.json': { name: 'lone' }, 'packages/lone/index.js': 'export {};\n' }),
    );
    const repository = new Repository({ folder: sample.folder, inGit: false });
    const batches = planBatches(repository, [...repository.files.keys()], 0);
    expect(batches.map(({ files }) => files.map((file) => path.basename(file)))).toEqual([
      ['app.ts', 'index.ts'],
      ['index.js'],
    ]);
  });
});

test('dry runs that pnpm fans out combine to the result of one run at the root', async () => {
  const files = workspace({
    'package.json': { private: true },
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
    '.gitignore': '*.patch\n',
  });
  const [whole, fanned] = [project(files).committed(), project(files).committed()];
  await whole.run('--write');
  const pnpm = path.join(repositoryRoot, 'node_modules/pnpm/bin/pnpm.cjs');
  const { code } = await start(
    [process.execPath, pnpm, '-r', 'exec', 'sh', '-c', '"$0" "$1" > immutify.patch', process.execPath, BIN],
    fanned.folder,
  ).done;
  expect(code).toBe(0);
  fanned.git('apply', 'packages/core/immutify.patch', 'packages/app/immutify.patch');
  expect(fanned.git('diff')).toBe(whole.git('diff'));
  expect(whole.git('diff', '--name-only')).toBe('packages/app/src/app.ts\npackages/core/src/index.ts\n');
});

test('--commit makes one commit for each package and transform, and each compiles', async () => {
  const sample = project(
    workspace({
      'tsconfig.json': {
        compilerOptions: { ...STRICT.compilerOptions, paths: { '@acme/*': ['./packages/*/src/index.ts'] } },
      },
      'packages/app/src/app.ts': "import { size } from '@acme/core';\nconst LOCAL = ['a'];\nsize(LOCAL);\n",
      'packages/core/src/index.ts':
        'export function size(list: string[]) {\n  let { length } = list;\n  return length;\n}\n',
    }),
  ).committed();
  sample.write({ 'staged.txt': 'mine' });
  sample.git('add', 'staged.txt');
  expect((await sample.run('--commit', '-t', 'all')).code).toBe(0);
  expect(sample.git('log', '--reverse', '--format=%s').trim().split('\n').slice(1)).toEqual([
    'Apply immutify const-locals to @acme/core',
    'Apply immutify readonly-params to @acme/core',
    'Apply immutify freeze-constants to @acme/app',
    'Apply immutify readonly-types to @acme/app',
  ]);
  expect(sample.git('status', '--porcelain')).toBe('A  staged.txt\n');
  for (const commit of sample.git('rev-list', 'HEAD').trim().split('\n')) {
    sample.git('checkout', '--quiet', commit);
    expect(await typeErrorsIn(sample.folder)).toEqual([]);
  }
});
