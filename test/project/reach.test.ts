import { describe, expect, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { project } from '../support/in-process.ts';
import { STRICT, outcomesOf } from '../support/project.ts';

const ESM = 'export const LIST = [1];\n';
const COMMONJS = 'const LIST = [1];\nmodule.exports = { LIST };\n';
const DEFAULT_EXPORT = 'const LIST = [1];\nexport default LIST;\n';
const importing = (specifier) => `import { LIST } from '${specifier}';\nLIST.push(2);\n`;
const requiring = (specifier) => `const { LIST } = require('${specifier}');\nLIST.push(2);\n`;
const app = (more) => ({ 'package.json': { name: 'app', private: true, ...more } });
const library = (more) => ({ 'package.json': { name: 'library', ...more } });

async function reasonsForList(files) {
  const { findings } = await project(files).report();
  return [...new Set(findings.filter(({ name }) => name === 'LIST').map(({ reason }) => reason))];
}

describe('a write is seen', () => {
  test.each(
    Object.entries({
      'through an imports map that names a sibling': {
        ...app({ imports: { '#data': { node: 'data', default: './stub.js' } } }),
        'data/package.json': { name: 'data', private: true, main: 'index.js' },
        'data/index.js': ESM,
        'stub.js': ESM,
        'main.js': importing('#data'),
      },
      'through the paths of an outer tsconfig': {
        'tsconfig.json': { compilerOptions: { paths: { events: ['./src/a.ts'] } } },
        'src/a.ts': ESM,
        'src/sub/tsconfig.spec.json': { include: ['*.spec.ts'] },
        'src/sub/main.ts': importing('events'),
      },
      'through the paths of a tsconfig in another folder': {
        'config/tsconfig.json': { compilerOptions: { paths: { events: ['../src/a.ts'] } }, include: ['../src'] },
        'src/a.ts': ESM,
        'src/main.ts': importing('events'),
      },
      'through such paths, where they hide a dependency': {
        ...app({ dependencies: { store: '1' } }),
        'config/jsconfig.json': { compilerOptions: { paths: { store: ['../src/a.js'] } }, files: ['../src/main.js'] },
        'src/a.js': ESM,
        'src/main.js': importing('store'),
      },
      'in each platform variant': { 'a.js': ESM, 'a.windows.js': ESM, 'main.js': importing('./a') },
      'through a stem that ends like an asset': {
        'tsconfig.json': { compilerOptions: { paths: { '@/*': ['.\\src\\*'] } } },
        'src/env.node.ts': ESM,
        'src/main.ts': importing('@/env.node'),
      },
      'through a path with a hash': { 'c#.js': COMMONJS, 'c#/x.js': '', 'main.js': requiring('./c#') },
      'through the longer of two patterns': {
        'core/package.json': { name: 'core', private: true, exports: { './*': './old/*', './*.js': './new/*.js' } },
        'core/new/a.js': ESM,
        'main.js': importing('core/a.js'),
      },
      'through a base that a package exports': {
        'tsconfig.json': { extends: 'base/paths' },
        'node_modules/base/package.json': { name: 'base', exports: { './paths': './c/p.json' } },
        'node_modules/base/c/p.json': { compilerOptions: { paths: { events: ['${configDir}/a.ts'] } } },
        'a.ts': ESM,
        'main.ts': importing('events'),
      },
      'through a base named with backslashes': {
        'tsconfig.json': { extends: '.\\c\\base' },
        'c/base.json': { compilerOptions: { paths: { events: ['../a.ts'] } } },
        'a.ts': ESM,
        'main.ts': importing('events'),
      },
      'through a member of a Deno workspace': {
        'deno.json': { workspace: ['./core'] },
        'core/deno.jsonc': { name: '@acme/core', exports: './mod.ts' },
        'core/mod.ts': ESM,
        'main.ts': importing('jsr:@acme/core@^1'),
      },
      "through Deno's import map": {
        'deno.json': { imports: { '~/': './src/' } },
        'src/a.ts': ESM,
        'main.ts': importing('~/a.ts'),
      },
      'through an escaped URL': { 'café.mjs': ESM, 'main.mjs': importing('./caf%C3%A9.mjs#v1') },
      'through a linked folder': {
        ...app({ dependencies: { own: 'link:./src' } }),
        'src/a.js': COMMONJS,
        'main.js': requiring('own/a.js'),
      },
      'in an ignored file that a tsconfig compiles': {
        '.gitignore': 'generated\n',
        'tsconfig.json': STRICT,
        'a.ts': ESM,
        'generated/main.ts': importing('../a'),
      },
    }),
  )('%s', async (_, files) => {
    expect(await reasonsForList(files)).toEqual(['mutated']);
  });
});

const SUSPECTED_WRITES = {
  'unanalysed-file': {
    'in a command without an extension': { 'a.js': COMMONJS, 'bin/www': `#!/usr/bin/env node\n${requiring('../a')}` },
    'in CoffeeScript': { 'a.js': COMMONJS, 'main.coffee': "{LIST} = require './a'\nLIST.push 2\n" },
    'through a bundle that is not built': { 'src/index.ts': ESM, 'test/main.js': importing('../dist/bundle.js') },
    'through a glob import': {
      'src/data/a.js': ESM,
      'src/main.js': "export const all = import.meta.glob('@/data/*.js', { eager: true });\n",
    },
  },
  'possibly-mutated': {
    'through an alias named like a built-in': { 'src/constants.js': ESM, 'src/main.js': importing('constants') },
    'through the default import of an alias': {
      'src/state/main.js': DEFAULT_EXPORT,
      'src/use.js': "import list from '@store';\nlist.push(2);\n",
    },
  },
  escapes: {
    'through an automatic import': {
      ...app({ dependencies: { nuxt: '3' } }),
      'utils/a.ts': ESM,
      'composables/add.ts': 'export function add() { LIST.push(2); }\n',
    },
    'in the handler of an Angular template': {
      'store.ts': 'const LIST = [1];\nexport class Store { items = LIST; }\n',
      'list.component.html': '<b (click)="store.items.push(2)"></b>',
    },
    'in a manual mock': { '__mocks__/fs.js': COMMONJS, 'a.test.js': `jest.mock('fs');\n${requiring('fs')}` },
    'in a replacement for browsers': {
      ...app({ browser: { os: './shim.js' } }),
      'shim.js': COMMONJS,
      'main.js': requiring('os'),
    },
  },
};

describe.each(Object.entries(SUSPECTED_WRITES))('a write is suspected, as %s', (reason, cases) => {
  test.each(Object.entries(cases))('%s', async (_, files) => {
    expect(await reasonsForList(files)).toEqual([reason]);
  });
});

test.each(['tsconfig.test.json', 'test/tsconfig.json'])(
  'a mock in %s does not stand for the real dependency',
  async (name) => {
    const up = name.includes('/') ? '..' : '.';
    const files = {
      ...app({ dependencies: { store: '1' } }),
      'tsconfig.json': { include: ['src'] },
      [name]: { compilerOptions: { paths: { store: [`${up}/mock.ts`] } }, include: [`${up}/src`] },
      'mock.ts': 'export function keep(list: readonly number[]) { return list.length; }\n',
      'src/main.ts': "import { keep } from 'store';\nconst LIST = [1];\nkeep(LIST);\n",
    };
    expect(await reasonsForList(files)).toEqual(['escapes']);
  },
);

describe('a module that one tsconfig takes a name for is written, whatever another takes it for', () => {
  const mapping = (targets, more) => ({ compilerOptions: { paths: { '@data': targets } }, ...more });
  const writer = importing('@data');
  const root = { 'tsconfig.json': mapping(['./a/data.ts']) };

  test.each(
    Object.entries({
      'one that reaches the writer by an import': {
        ...root,
        'test/tsconfig.json': mapping(['../b/data.ts']),
        'test/main.ts': "import '../src/main';\n",
      },
      'one that is nearer': { ...root, 'src/tsconfig.json': mapping(['../b/data.ts']) },
      'one with a prefix in its name': { ...root, 'test.tsconfig.json': mapping(['./b/data.ts']) },
      'a mock for an imports map': {
        ...app({ imports: { '#data': './a/data.ts' } }),
        'tsconfig.json': { compilerOptions: { paths: { '#data': ['./b/data.ts'] } } },
        'src/main.ts': importing('#data'),
      },
      'a mock for a sibling': {
        'a/package.json': { name: '@data/a', private: true, main: 'data.ts' },
        'tsconfig.json': { compilerOptions: { paths: { '@data/a': ['./b/data.ts'] } } },
        'src/main.ts': importing('@data/a'),
      },
      'a target after one that has only types': {
        ...root,
        'types.d.ts': 'export const LIST: number[];\n',
        'tsconfig.b.json': mapping(['./types.d.ts', './b/data.ts']),
      },
      'rootDirs from another folder': {
        'tsconfig.json': { compilerOptions: { rootDirs: ['src', 'a'] } },
        'test/tsconfig.json': { compilerOptions: { rootDirs: ['../src', '../b'] }, include: ['../src'] },
        'src/main.ts': importing('./data'),
      },
    }),
  )('%s', async (_, files) => {
    const { findings } = await project({
      'a/data.ts': ESM,
      'b/data.ts': ESM,
      'src/main.ts': writer,
      ...files,
    }).report();
    expect(findings.map(({ file, reason }) => [file, reason])).toEqual([
      ['a/data.ts', 'mutated'],
      ['b/data.ts', 'mutated'],
    ]);
  });

  test('but not by a file that the other never compiles', async () => {
    const files = { 'a/tsconfig.json': mapping(['./data.ts']), 'b/tsconfig.json': mapping(['./data.ts']) };
    const { findings } = await project({ ...files, 'a/data.ts': ESM, 'b/data.ts': ESM, 'a/main.ts': writer }).report();
    expect(findings.map(({ status }) => status)).toEqual(['skipped', 'changed']);
  });
});

describe('a Markdown page', () => {
  const script = `<script setup>\n${importing('./a')}</script>\n`;
  const outcomeWith = async (page) => {
    const { folder } = project({ 'a.js': ESM, 'page.md': page });
    return outcomesOf(await migrate({ cwd: folder })).LIST;
  };

  test.each([
    script,
    `- \`\`\`sh\r\n  ls\r\n  \`\`\`\r\n\r\n${script}`,
    `Type:\n\n    \`\`\`\n\n${script}`,
    `<div id="demo"></div>${script}`,
    "import {\n  LIST, // items\n} from './a';\n\n{LIST.push(2)}\n",
    "import{LIST}from'./a';LIST.push(2)\n",
    "<button onClick={() => require('./a').LIST.push(2)} />\n",
    "export const add = async () => (await import('./a')).LIST.push(2);\n",
    `\`\`\`mdx-code-block\n${importing('./a')}\`\`\`\n`,
    "---\nsetup: |\n  import { LIST } from './a';\n  LIST.push(2);\n---\n",
  ])('runs %j', async (page) => {
    expect(await outcomeWith(page)).toBe('unanalysed-file');
  });

  test.each([
    `\`\`\`js\n${importing('./a')}\`\`\`\n`,
    `1. Write:\n\n   ~~~html\n   ${script.replaceAll('\n', '\n   ')}~~~\n`,
    "Call:\n\n    require('./a').LIST.push(2);\n",
    "Call **`require('./a').LIST.push(2)`** in a `<script>`.\n",
  ])('only shows %j', async (page) => {
    expect(await outcomeWith(page)).toBe('changed');
  });
});

describe('consumers can reach', () => {
  const INDEX = { 'src/index.ts': 'export const version = 1;\n' };

  test.each(
    Object.entries({
      'a subpath in typesVersions': {
        ...library({ main: 'dist/index.js', typesVersions: { '*': { extra: ['dist/extra.d.ts'] } } }),
        ...INDEX,
        'src/extra.ts': ESM,
      },
      'a folder that only holds a manifest': {
        ...library({ main: 'dist/index.js' }),
        ...INDEX,
        'extra/package.json': { private: true, main: '../dist/extra.js' },
        'src/extra.ts': ESM,
      },
      'an exported folder': { ...library({ exports: { './parts/': './parts/' } }), 'parts/a.js': ESM },
      'the entry file of an Angular library': {
        ...library({}),
        'ng-package.json': { lib: { entryFile: 'src/api.ts' } },
        'src/api.ts': ESM,
      },
      'the exports of a Deno package': { ...library({}), 'deno.json': { exports: './mod.ts' }, 'mod.ts': ESM },
      'the exports of a member of a Deno workspace': {
        'core/deno.json': { name: '@a/core', exports: './mod.ts' },
        'core/mod.ts': ESM,
      },
      'the sources of a committed bundle': {
        ...library({ main: 'x.js' }),
        'x.js': 'exports.a = 1;\n',
        'src/a.js': ESM,
      },
      'the type of an imported constant': {
        ...library({ main: 'dist/index.js' }),
        'src/a.ts': ESM,
        'src/index.ts': "import { LIST as L } from './a';\nexport type List = typeof L;\n",
      },
    }),
  )('%s', async (_, files) => {
    expect(await reasonsForList(files)).toEqual(['public-api']);
  });

  test('the sources behind a stub that loads the build', async () => {
    const files = { ...library({ main: 'index.js' }), 'index.js': "require('./dist/x.prod.js');\n", 'src/a.ts': ESM };
    expect(await project(files).outcomes('--unsafe')).toEqual({ LIST: 'public-api' });
  });

  test('nothing else', async () => {
    const files = { ...library({ main: 'dist/index.js' }), ...INDEX, 'src/a.ts': ESM };
    expect(await reasonsForList(files)).toEqual([undefined]);
  });
});

describe('an instance that a consumer hands back through a global', () => {
  const outcomeWith = async (code) => {
    const sample = project({
      ...library({ exports: './a.ts' }),
      'tsconfig.json': STRICT,
      'a.ts': `export class Base { base = 0; }
export class Counter extends Base { count?: number; constructor() { super(); } }
export class Other { other = 0; }
${code}`,
    });
    return outcomesOf(await migrate({ cwd: sample.folder, transforms: ['freeze-instances'], publicApi: true })).Counter;
  };

  test.each([
    ['Counter', 'current.count = 2', 'written'],
    ['Counter | undefined', 'if (current) current.base++', 'written'],
    ['Counter', 'delete current.count', 'written'],
    ['Counter', 'Object.assign(current, { count: 2 })', 'written'],
    ['Counter', '(current as any).added = 2', 'written'],
    ['Counter[]', 'for (const each of current) each.count = 2', 'written'],
    ['Base', 'current.base = 2', 'possibly-written'],
    ['Other', 'current.other = 2', 'changed'],
    ['Counter', 'return current.count', 'changed'],
  ])('typed %s, with `%s`, is %s', async (type, statement, outcome) => {
    const code = `declare const current: ${type};\nexport function use() { ${statement}; }\n`;
    expect(await outcomeWith(code)).toBe(outcome);
  });
});

test('a computed path that ends in .json loads no code', async () => {
  const loading = (ending) => ({
    'packages/a/index.js': COMMONJS,
    'use.js': "console.log(require('./packages/a').LIST.length);\n",
    'load.js': `exports.load = (name) => require(\`./packages/\${name}/${ending}\`);\n`,
  });
  expect([await reasonsForList(loading('package.json')), await reasonsForList(loading('index.js'))]).toEqual([
    [undefined],
    ['unanalysed-file'],
  ]);
});

test('prose in a page that is not parsed names no field, and its code does', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'user.ts': 'export class User {\n  name = "";\n  email = "";\n}\n',
    'page.mdx':
      "import { User } from './user';\n\nThe name is optional.\n\n{Object.assign(new User(), { email: 1 })}\n",
  });
  expect(await sample.outcomes('-t', 'readonly-fields')).toEqual({ name: 'changed', email: 'unanalysed-file' });
});

test('a write that only a crowd of values connects to a constant is its evidence only if the types fit', async () => {
  const crowd = Array.from({ length: 9 }, (_, index) => `keep({ id: ${index} });\n`).join('');
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `const LIMITS = { most: 1 };
const COUNTER = { count: 0 };
const box: { value?: unknown } = {};
function keep(value: unknown) { box.value = value; }
${crowd}keep(LIMITS);
keep(COUNTER);
const counter = box.value as { count: number };
counter.count++;
`,
  });
  expect(await sample.outcomes('-t', 'freeze-constants')).toMatchObject({
    LIMITS: 'untraceable',
    COUNTER: 'possibly-mutated',
  });
});
