import path from 'node:path';
import { expect, test } from 'vitest';
import { repositoryRoot } from '../support/folders.ts';
import { project } from '../support/in-process.ts';
import { STRICT, typeErrorsIn } from '../support/project.ts';

const CODE = `const NAMES = ['a'];
export const grid: string[][] = [];
export const add = (row: string[]) => grid.push(row) + NAMES.length;
`;

test.each([
  ['string[]', '(string | number)[]', ['readonly string[]', '(readonly string[])[]']],
  ['string[]', 'Array<string | number>', ['readonly string[]', 'Array<readonly string[]>']],
  // The grid was not spelled as the package does, and is left so.
  ['Array<string>', 'Array<string | number>', ['ReadonlyArray<string>', '(readonly string[])[]']],
])('beside %s and %s, new array types are %j', async (simple, complex, [names, grid]) => {
  const habit = [1, 2, 3, 4, 5, 6, 7, 8]
    .map((id) => `export declare const a${id}: ${simple}, b${id}: ${complex};\n`)
    .join('');
  const sample = project({ 'tsconfig.json': STRICT, 'habit.ts': habit, 'a.ts': CODE });
  await sample.run('--write', '-t', 'readonly-types');
  expect(sample.read('a.ts').split('\n').slice(0, 2)).toEqual([
    `const NAMES: ${names} = ['a'];`,
    `export const grid: ${grid} = [];`,
  ]);
  expect(await typeErrorsIn(sample.folder)).toEqual([]);
});

test.each([
  [{ 'lines-between-class-members': ['error', 'always', { exceptAfterSingleLine: true }] }, '\n\n'],
  [{}, '\n'],
])('with the rules %j, a member that gets wrapped is followed by %j', async (rules, gap) => {
  const sample = project({
    'tsconfig.json': STRICT,
    '.eslintrc.json': { rules },
    '.prettierrc': { printWidth: 44 },
    'a.ts': 'export class Index {\n  private byName?: Map<string, number[]>;\n  private size = 0;\n}\n',
  }).link('node_modules/prettier', path.join(repositoryRoot, 'node_modules/prettier'));
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain(`\n  >;${gap}  private readonly size`);
});

test('under member-ordering, no field becomes private ahead of one that stays public', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    '.eslintrc.json': { rules: { '@typescript-eslint/member-ordering': 'error' } },
    'a.ts':
      'class Run {\n  early = 1;\n  shown = 2;\n  late = 3;\n  last = 4;\n}\nexport const shown = new Run().shown;\n',
  });
  expect(await sample.outcomes('-t', 'private-fields')).toEqual({
    early: 'lint-error',
    shown: 'used-outside-class',
    late: 'changed',
    last: 'changed',
  });
});

test('under prefer-let, nothing becomes const', async () => {
  const sample = project({
    'package.json': { private: true, devDependencies: { '@logux/eslint-config': '57' } },
    'a.mjs': 'let top = 1;\nexport function f(n) {\n  let inner = top;\n  n += inner;\n  return n * n;\n}\n',
  });
  expect(await sample.outcomes()).toEqual({ top: 'lint-error', inner: 'lint-error', n: 'lint-error' });
});

test('under no-bad-blocks, a call is marked pure with the other sign', async () => {
  const sample = project({
    'package.json': { private: true, type: 'module', devDependencies: { 'eslint-config-eslint': '11' } },
    'a.js': "const KEYS = ['a'];\nexport const has = (key) => KEYS.includes(key);\n",
  });
  await sample.run('--write');
  expect(sample.read('a.js')).toContain("/* #__PURE__ */ Object.freeze(['a'])");
});

test('under a loose build, only an array is spread', async () => {
  const loop = (name, items) => `const ${name} = [];\nfor (const item of ${items}) ${name}.push(item);\n`;
  const sample = project({
    'package.json': { private: true, devDependencies: { microbundle: '0.15' } },
    'a.mjs': `const set = new Set([1]), list = [1];\n${loop('a', 'set')}${loop('b', 'list')}console.log(a, b);\n`,
  });
  await sample.run('--write', '-t', 'collect-loops');
  expect(sample.read('a.mjs')).toContain('const a = Array.from(set);\nconst b = [...list];');
});

test('a property that is its own test is read once, unless it may be a getter', async () => {
  const unwrap = (key) =>
    `export function ${key}Of(node) {\n  if (node.${key}) node = node.${key};\n  return node.id;\n}\n`;
  const sample = project({
    'a.mjs': unwrap('inner') + unwrap('next'),
    'b.mjs': 'export const counter = { count: 0, get next() { return this.count++; } };\n',
  });
  await sample.run('--write', '-t', 'param-reassign');
  expect(sample.read('a.mjs').match(/(?<== ).*/g)).toEqual(['node.inner || node;', 'node.next ? node.next : node;']);
});

test('a type that is written out has the quotes and delimiters of its neighbours', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': "const RANK = { 'top': 1, '': 0 }\nexport let rank = RANK.top\nrank++\n",
  });
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain("RANK: Readonly<{ 'top': number, '': number }> =");
});

test('under prefer-template, text is not joined with a plus', async () => {
  const sample = project({
    'package.json': { private: true, devDependencies: { '@antfu/eslint-config': '5' } },
    'a.mjs': "export function shout(text) {\n  text += '!';\n  return text.trim();\n}\n",
  });
  await sample.run('--write');
  expect(sample.read('a.mjs')).toMatch(/let (\w+) = text;\n {2}\1 \+= '!';/);
});

test('where keys must be sorted, only writes in that order become a literal', async () => {
  const fill = (name, keys) =>
    `function fill(${name}) {\n${keys.map((key) => `  ${name}.${key} = 1;\n`).join('')}  return ${name};\n}\nconsole.log(fill({}));\n`;
  const sample = project({
    'package.json': { private: true, devDependencies: { 'eslint-plugin-perfectionist': '4' } },
    'a.mjs': fill('sorted', ['a', 'z']),
    'b.mjs': fill('unsorted', ['z', 'a']),
  });
  expect(await sample.outcomes('-t', 'copy-arguments')).toEqual({ sorted: 'changed', unsorted: 'lint-error' });
});

test.each([
  ['id => id', 'size => size * 2'],
  ['(id) => id', '(size) => size * 2'],
])('in a file with no callback, a package that writes %s gets %s', async (habit, callback) => {
  const sample = project({
    'habit.js': `export const same = ${habit};\n`,
    'a.js':
      'const sizes = [1, 2];\nconst doubled = [];\nfor (const size of sizes) doubled.push(size * 2);\nconsole.log(doubled);\nexport {};\n',
  });
  await sample.run('--write', '-t', 'collect-loops');
  expect(sample.read('a.js')).toContain(`sizes.map(${callback})`);
});

test('the rows of an Array<{ ... }> get their marks inside, where Biome still accepts the spelling', async () => {
  const rows = '[{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }]';
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `const ROWS: Array<{ id: number }> = ${rows};\nexport const count = ROWS.length;\n`,
  });
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain(
    `const ROWS: ReadonlyArray<{ readonly id: number }> = /* @__PURE__ */ Object.freeze(${rows});`,
  );
});

test('parameters with one letter each keep it in their new names', async () => {
  const sample = project({
    'a.js': 'export function css(r, g) {\n  r = r | 0;\n  g = g | 0;\n  return [r, g].join();\n}\n',
  });
  await sample.run('--write');
  expect(sample.read('a.js')).toContain('return [adjustedR, adjustedG].join();');
});

test.each([
  ['size > 9', 'const isBig = size > 9;'],
  ['size', 'let isBig;'],
])('a choice of true or false by `%s` is no conditional expression', async (condition, written) => {
  const sample = project({
    'a.js': `export function rate(size) {\n  let isBig;\n  if (${condition}) isBig = true;\n  else isBig = false;\n  return { isBig };\n}\n`,
  });
  await sample.run('--write');
  expect(sample.read('a.js')).toContain(written);
});

test.each([
  ['require', 'lint-error'],
  ['allow', 'changed'],
])(
  'where naming-convention says %s for an underscore, a field without one is %s',
  async (leadingUnderscore, outcome) => {
    const sample = project({
      'tsconfig.json': STRICT,
      '.eslintrc.json': {
        rules: { '@typescript-eslint/naming-convention': ['error', { modifiers: ['private'], leadingUnderscore }] },
      },
      'a.ts': 'class Run {\n  plain = 1;\n  _marked = 2;\n}\nnew Run();\nexport {};\n',
    });
    expect(await sample.outcomes('-t', 'private-fields')).toEqual({ plain: outcome, _marked: 'changed' });
  },
);

test.each([
  [true, 'lint-error'],
  [false, 'changed'],
])("with TSLint's line limit set to %s, a change that passes it is %s", async (isOn, outcome) => {
  const sample = project({
    'tsconfig.json': STRICT,
    'tslint.json': { rules: { 'max-line-length': [isOn, 45] } },
    'a.ts': 'export interface Row { someLongName: 1 }\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ someLongName: outcome });
});
