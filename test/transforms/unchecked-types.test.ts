// Our compiler would accept a read-only type in each of these, though it is wrong or another checker rejects it.
import { expect, test } from 'vitest';
import { STRICT, project } from '../support/project.ts';

const CHECKED = { compilerOptions: { ...STRICT.compilerOptions, strict: false, allowJs: true, checkJs: true } };
const OLD_COMPILER = { private: true, devDependencies: { typescript: '5.9.0' } };

test('a list that is emptied behind a guard for a subtype stays mutable', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `interface Watched<Item> extends Array<Item> { watch(): void }
declare function isWatched(value: unknown): value is Watched<number>;
export function drain(queue: number[]) { return isWatched(queue) ? queue.splice(0).length : 0; }`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toMatchObject({ 'number[]': 'inference-changes' });
});

test('so does a member that is pushed to through an untyped parameter', async () => {
  const sample = project({
    'tsconfig.json': CHECKED,
    'a.js': `/** @typedef {{ jobs: string[], sizes: number[] }} Queue */
/** @type {Queue} */
const queue = { jobs: [], sizes: [] };
function add(target) { target.jobs.push('a'); }
add(queue);
export const count = queue.jobs.length;`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toMatchObject({ 'string[]': 'mutated', 'number[]': 'changed' });
});

test('both sides of a fallback stay as the uses of the result need, so that one run is final', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `const usual = (): [string, string][] => [];
export function run(given?: () => [string, string][]) {
  const rows = (given ?? usual)();
  rows.push(['a', 'b']);
  return rows.every((pair) => Array.isArray(pair));
}`,
  });
  expect(Object.values(await sample.outcomes('-t', 'readonly-types'))).not.toContain('changed');
  expect((await sample.run('-t', 'readonly-types', '--check')).code).toBe(0);
});

test('a union does not get the same alternative twice', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts':
      'export const size = (a: string[] | readonly string[], b: Set<1> | ReadonlySet<1>, c: 2[] | readonly 3[]) => a.length + b.size + c.length;',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ '2[]': 'changed' });
});

test('the tags that describe the rows of a JSDoc array are no type to mark', async () => {
  const sample = project({
    'tsconfig.json': CHECKED,
    'a.js':
      '/**\n * @param {Object[]} staff\n * @param {string} staff[].name\n */\nexport const count = (staff) => staff.length;\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({});
});

test.each([
  [OLD_COMPILER, 'missing-types'],
  [{ private: true }, 'changed'],
])('beside a constructor function, with %j, a type is %s', async (manifest, outcome) => {
  const sample = project({
    'package.json': manifest,
    'tsconfig.json': CHECKED,
    'a.js': `const USUAL = { size: 1 };
export function Bag() { this.size = USUAL.size; }
/** @param {string[]} names */
Bag.prototype.count = function (names) { this.size = names.length; };`,
  });
  expect(await sample.outcomes('-t', 'recommended')).toMatchObject({ USUAL: outcome, 'string[]': outcome });
});

test.each(['android', 'prod'])('a module and its .%s stand-in keep their types', async (suffix) => {
  const module = (name) => `export const theme = { name: '${name}' };\nexport const sizes = (): number[] => [1];\n`;
  const sample = project({
    'tsconfig.json': STRICT,
    'theme.ts': module('usual'),
    [`theme.${suffix}.ts`]: module(suffix),
    'theme.stories.ts': 'export const names = (): string[] => [];',
    'main.ts': "import { sizes, theme } from './theme';\nconsole.log(sizes(), theme.name.length);",
  });
  const { findings } = await sample.report('-t', 'recommended');
  expect(findings.filter(({ status }) => status === 'changed').map(({ file }) => file)).toEqual(['theme.stories.ts']);
});

test('so do the targets of a conditional import, with what only one of them imports', async () => {
  const sample = project({
    'package.json': { private: true, imports: { '#sizes': { browser: './a.ts', default: './b.ts' } } },
    'tsconfig.json': STRICT,
    'a.ts': "import './both';\nexport const sizes = (): number[] => [1];",
    'b.ts': "import './both';\nexport * from './c';",
    'c.ts': 'export const sizes = (): number[] => [2];',
    'both.ts': 'export const names = (): string[] => [];',
    'main.ts': "import { sizes } from '#sizes';\nsizes().sort();",
  });
  const { findings } = await sample.report('-t', 'readonly-types');
  expect(findings.filter(({ status }) => status === 'changed').map(({ file }) => file)).toEqual(['both.ts']);
});

test('under ES5, a loop over a string stays', async () => {
  const sample = project({
    'package.json': OLD_COMPILER,
    'tsconfig.json': { compilerOptions: { target: 'es5', strict: true, types: [] } },
    'a.ts':
      'export function split(text: string) {\n  const letters: string[] = [];\n  for (const letter of text) letters.push(letter);\n  return letters;\n}\n',
  });
  expect(await sample.outcomes('-t', 'collect-loops')).toEqual({ letters: 'old-syntax' });
});

test('a parameter property that a field initializer may replace gets no copy', async () => {
  const sample = project({
    'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, useDefineForClassFields: false } },
    'a.ts': `class Tags {
  readonly kept = this.dropBlanks();
  constructor(private tags: string[]) {}
  dropBlanks() { this.tags = this.tags.filter(Boolean); return this.tags.length; }
}
export const { kept } = new Tags(['a', '']);`,
  });
  expect(await sample.outcomes('-t', 'copy-inputs')).toEqual({ tags: 'order-of-effects' });
});

test('what a package shows in a shorthand property, or in a field that a method assigns, waits for --public-api', async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: { '.': './index.ts', './box': './box.js' } },
    'tsconfig.json': CHECKED,
    'index.ts': `function names(): string[] { return []; }
function flags(): boolean[] { return []; }
function dates(): Date[] { return []; }
export const api = { names };
export class Panel { flags; constructor() { this.flags = flags(); } show() { console.log(dates()); } }`,
    'box.js': 'export class Box {\n  constructor() {\n    /** @type {number[]} */\n    this.sizes = [];\n  }\n}\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toMatchObject({
    'string[]': 'public-api',
    'boolean[]': 'public-api',
    'number[]': 'public-api',
    'Date[]': 'changed',
  });
});

test('a bundle, or a page that only shows a member, does not keep it writable', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': 'export interface Point { packed: number; shown: number; bound: number; assigned: number }',
    'app.js': 'var a={};a.packed=1;'.repeat(200),
    'index.html':
      '<p :title="point.shown">{{ point.shown }}</p><input v-model="point.bound" onclick="point.assigned = 1">',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    packed: 'changed',
    shown: 'changed',
    bound: 'unanalysed-file',
    assigned: 'unanalysed-file',
  });
});

test("a published parameter's members wait too, and so does a parameter whose type is handed back", async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': `export function connect(options: { port: number }, hosts: string[]): void { console.log(options, hosts); }
export function checked(sizes: number[]): typeof sizes { return sizes; }`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    port: 'public-api',
    'string[]': 'changed',
    'number[]': 'public-api',
  });
});

test('after a JSDoc `!`, a read-only array takes parentheses', async () => {
  const sample = project({
    'tsconfig.json': CHECKED,
    'a.js': '/** @param {!string[]} names */\nexport const count = (names) => names.length;\n',
  });
  await sample.run('-t', 'readonly-types', '--write');
  expect(sample.read('a.js')).toContain('{!(readonly string[])}');
});

test.each([
  [
    'COLUMNS',
    '5.1',
    'const COLUMNS = [{ id: 1 }];\nexport const first = (given?: { id: number; wide?: true }[]) => (given ?? COLUMNS).find(Boolean);',
  ],
  [
    'string[]',
    '5.0',
    'export class Picks { get ids(): string[] { return []; } set ids(given: Array<string>) { given.sort(); } }',
  ],
  [
    'text',
    '4.5',
    'export class Failure extends Error { kind = 1; constructor(text: string) { super((text = text.trim())); console.log(text); } }',
  ],
])('%s stays under TypeScript %s, which would reject the change', async (name, version, code) => {
  const outcomeUnder = async (typescript) => {
    const sample = project({
      'package.json': { private: true, devDependencies: { typescript } },
      'tsconfig.json': STRICT,
      'a.ts': code,
    });
    return (await sample.outcomes('-t', 'recommended'))[name];
  };
  expect([await outcomeUnder(version), await outcomeUnder('5.9')]).toEqual(['old-syntax', 'changed']);
});

test('an empty list keeps its annotation, since an old library takes a type argument for its element', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': 'const NONE: Date[] = [];\nexport const size = NONE.length;\n',
  });
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain('const NONE: readonly Date[] = /* @__PURE__ */ Object.freeze([]);');
});

test("a constructor's parameter that gives a published field its type waits for --public-api", async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': 'export class Client { hosts; constructor(hosts: string[]) { this.hosts = hosts; } }',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ 'string[]': 'public-api' });
});

test('an export with a tag is not split', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': '/** @internal */\nexport let root = 0, depth = 0;\ndepth++;\n',
  });
  expect(await sample.outcomes()).toEqual({ root: 'waived', depth: 'reassigned' });
});

test('a constant whose copy is published waits for --public-api', async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': `const SHOWN = { tries: 3 };
const HIDDEN = { tries: 3 };
export const defaults = () => Object.assign({}, SHOWN);
export const tries = () => Object.assign({}, HIDDEN).tries;`,
  });
  expect(await sample.outcomes()).toEqual({ SHOWN: 'public-api', HIDDEN: 'changed' });
});

test.each([
  [
    "export class Log { private tag = ''; show() { return this.tag ? `${this.tag}:` : 'none'; } }",
    "readonly tag: string = ''",
  ],
  [
    "const SITE = { base: '' };\nexport const url = (): string => (SITE.base ? SITE.base + '/' : '/');",
    'Readonly<{ base: string }>',
  ],
  [
    "export function show(value: unknown) { value = value ?? ''; return String(value); }",
    'const resolvedValue: unknown =',
  ],
  [
    "enum Mode { Fast = 'f' }\nexport function isFast(mode: string) { mode = Mode.Fast; return mode === 'f'; }",
    'Mode: string = Mode.Fast',
  ],
])('a type stays wide where a linter would tell: %s', async (code, written) => {
  const sample = project({ 'tsconfig.json': STRICT, 'a.ts': code });
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain(written);
});

test("a list stays mutable where Nest's plugin writes a schema from it", async () => {
  const sample = project({
    'package.json': { private: true, dependencies: { '@nestjs/swagger': '11' } },
    'tsconfig.json': STRICT,
    'cat.dto.ts': 'export class Cat { readonly toys: string[] = []; }',
    'cats.ts': 'export const ages = (): number[] => [];\nexport const dates = (): Date[] => [];',
    'cats.controller.ts':
      "import { ages } from './cats';\ndeclare const Get: MethodDecorator;\nexport class Cats { @Get list() { return ages(); } }",
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    'string[]': 'framework-syntax',
    'number[]': 'framework-syntax',
    'Date[]': 'changed',
  });
});
