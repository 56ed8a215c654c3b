import { describe, expect, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { repositoryRoot } from '../support/folders.ts';
import { STRICT, outcomesOf, project } from '../support/project.ts';

const WITH_TOOLS = { 'package.json': { private: true, devDependencies: { eslint: '9', rollup: '4' } } };
const run = (name, text, more, options) =>
  migrate({
    cwd: project({ ...WITH_TOOLS, 'tsconfig.json': STRICT, [name]: `${text}\nexport {};\n`, ...more }).folder,
    ...options,
  });
const after = async (...args) => (await run(...args)).files[0]?.after.replace('\nexport {};\n', '');

describe.each(
  Object.entries({
    waived: [
      '// eslint-disable-next-line no-undef-init\nlet X = undefined;',
      '// eslint-disable-next-line camelcase\nlet X = 1, a_b = 0;\na_b++;',
      '// eslint-disable-next-line\nlet X = 1;',
      '/* eslint-disable no-param-reassign */\nfunction f(X) { X += 1; return X; }',
      'function f(a, X) {\n  // eslint-disable-next-line no-param-reassign\n  a.b = X = X.trim();\n  return X;\n}',
      '/* istanbul ignore next */\nlet a = 1,\n  X = 2;\na++;',
    ],
    'lint-error': [
      'function f(X) { g(X); X = 1; }',
      'function f(X) { g(X); X++; X = X * 2; }',
      'function f(X) { X = 1; return X; }',
      'function f(a) { switch (a) { case 1: var X = a; g(X); } }',
    ],
    'releases-memory': [
      'async function f(X) { g(X.length); X = null; await g(); return X; }',
      'function f(X) { return [() => X, () => { if (g()) X = undefined; }]; }',
    ],
    slower: [
      'const X = [1, 2];\nfunction f(n) { while (n.more) n.sum += X[n.at]; }',
      'const X = [1, 2];\nconst has = (a) => X.some((b) => a === b);\ng().forEach((a) => { for (const b of a) has(b); });',
    ],
    'larger-bundle': [
      'const X = { beta: false };\nconst { beta } = X;\nif (beta) g();',
      'const X = [false];\nconst beta = X[0];\nif (beta) g();',
      'class A { static X = { beta: false }; }\nif (A.X.beta) g();',
      'const X = { beta: false };\nif (!X.beta) g();',
      'const X = { tools: { beta: false } };\nX.tools.beta && g();',
      'const X = { used() {}, unused() {} };\nconsole.log(X.used.name);',
    ],
    changed: [
      'const X = [1, 2];\nfor (const a of g()) X.includes(a.n);',
      'const X = [1, 2];\nfor (const a of X) g(a);',
      'const X = { limit: 3 };\nif (g() > X.limit) g();',
      "function f(X, done) { if (typeof X === 'function') { g(X); X = null; } return () => X; }",
    ],
  }),
)('%s', (outcome, sources) => {
  test.each(sources)('%j', async (source) => {
    expect(outcomesOf(await run('a.js', source)).X).toBe(outcome);
  });
});

test.each([
  [
    'function f(a) {\n  /* istanbul ignore if */\n  if (a > 9) a = 9;\n  return a;\n}',
    'function f(a) {\n  let adjustedA = a;\n  /* istanbul ignore if */\n  if (adjustedA > 9) adjustedA = 9;\n  return adjustedA;\n}',
  ],
  [
    '// eslint-disable-next-line prefer-const, camelcase -- old\nlet a_b = 1;',
    '// eslint-disable-next-line camelcase -- old\nconst a_b = 1;',
  ],
  [
    'function f(a) {\n  a = { ...a };\n  a.b = 1; // eslint-disable-line no-param-reassign\n}',
    'function f(a) {\n  const mergedA = { ...a };\n  mergedA.b = 1;\n}',
  ],
  [
    'const A = /** @type {B} */ ({ b: 1 });\nconsole.log(A);',
    'const A = Object.freeze(/** @type {B} */ ({ b: 1 }));\nconsole.log(A);',
  ],
  [
    'function f(a) {\n  if (a > 1) a = 1;\n  else if (g()) a = 2;\n  else a = 3;\n  return a;\n}\nfunction h(a) {\n  g(a);\n  if (g()) a = 1;\n  else if (g()) a = 2;\n  else a = 3;\n  return a;\n}',
    expect.stringMatching(/return a > 1 \? 1 : g\(\) \? 2 : 3;[^]*g\(a\);\n {2}return g\(\) \? 1/),
  ],
])('%j keeps its comments true and its linter quiet', async (source, expected) => {
  expect(await after('a.js', source)).toEqual(expected);
});

test('a change is left out if Prettier would wrap its line away from a waiver', async () => {
  const waived =
    '// eslint-disable-next-line no-control-regex\nconst INVISIBLE_CHARACTER_PATTERNS = [/[\\x00-\\x08]/, /[\\x0e-\\x1f]/, /\\x7f/];\n';
  const sample = project({
    'a.mjs': `${waived}const OTHER = [1];\nconsole.log(INVISIBLE_CHARACTER_PATTERNS, OTHER);\n`,
  });
  sample.link('node_modules/prettier', `${repositoryRoot}/node_modules/prettier`);
  expect(await sample.outcomes()).toEqual({ INVISIBLE_CHARACTER_PATTERNS: 'waived', OTHER: 'changed' });
});

test.each([
  ['function f(X: string[] | undefined) { return Array.isArray(X) ? X[0] : 0; }', 'inference-changes'],
  [
    'function f(X?: Map<string, 1>) { const map = X; return map instanceof Map ? map.get("") : 0; }',
    'inference-changes',
  ],
  [
    'const X = { a: [1], b: 2 };\nfor (const v of Object.values(X)) if (Array.isArray(v)) v.length;',
    'inference-changes',
  ],
  [
    'function g(a: number[]): 1;\nfunction g(a: unknown): 2;\nfunction g(_: unknown): number { return 1; }\nconst X = [1];\ng(X);',
    'inference-changes',
  ],
  [
    'type Item<T> = T extends (infer U)[] ? U : never;\nconst X = [1];\ntype One = Item<typeof X>;',
    'inference-changes',
  ],
  ['function f(X: string[]) { return new Set(X).size + Array.from(X).length; }', 'changed'],
])('the type of X in %j: %s', async (source, outcome) => {
  expect(outcomesOf(await run('a.ts', source, {}, { transforms: ['default', 'readonly-params'] })).X).toBe(outcome);
});

test('a Date is copied in a way that the ES5 library knows', async () => {
  const tsconfig = { compilerOptions: { strict: true, target: 'es5', lib: ['es5'], types: [] } };
  const source = 'class A { private readonly due = new Date(0); getDue() { return this.due; } }';
  expect(await after('a.ts', source, { 'tsconfig.json': tsconfig })).toContain('new Date(this.due.getTime())');
});

test('a field that a template compares keeps its wide type', async () => {
  const template = { 'a.html': `<b *ngIf="store.mode === 'b'"></b>` };
  expect(await after('a.ts', "class Store { mode = 'a'; }", template)).toContain("readonly mode: string = 'a'");
});

test.each([
  [{ 'eslint.config.js': "export default [{ rules: { 'max-len': ['error', { code: 50 }] } }];" }, 'lint-error'],
  [{ '.eslintrc.json': { rules: { 'max-len': 'off' } } }, 'changed'],
])("a line stays within the project's limit: %j", async (config, outcome) => {
  expect(outcomesOf(await run('a.js', "const X = ['one', 'two', 'three', 'four'];\nconsole.log(X);", config)).X).toBe(
    outcome,
  );
});

test('no cast becomes needless', async () => {
  const source =
    "const X = ['a'];\n(X as readonly string[]).includes('b');\nfunction f(n: any) { n = Number(n); return n as number; }";
  const result = await run('a.ts', source);
  expect([outcomesOf(result).X, result.files[0].after]).toEqual([
    'lint-error',
    expect.stringContaining('let numeric = n;'),
  ]);
});

test('a type that a cast is there for stays mutable', async () => {
  const source = 'export const all = (names: readonly string[]): Array<string> => names as string[];';
  expect(outcomesOf(await run('a.ts', source, {}, { transforms: ['readonly-types'] }))).toEqual({
    'Array<string>': 'lint-error',
  });
});
