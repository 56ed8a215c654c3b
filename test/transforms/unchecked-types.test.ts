// Our compiler would accept a read-only type in each of these, though it is wrong or another checker rejects it.
import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

const CHECKED = { compilerOptions: { ...STRICT.compilerOptions, strict: false, allowJs: true, checkJs: true } };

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

test('after a JSDoc `!`, a read-only array takes parentheses', async () => {
  const sample = project({
    'tsconfig.json': CHECKED,
    'a.js': '/** @param {!string[]} names */\nexport const count = (names) => names.length;\n',
  });
  await sample.run('-t', 'readonly-types', '--write');
  expect(sample.read('a.js')).toContain('{!(readonly string[])}');
});

test('an export with a tag is not split', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': '/** @internal */\nexport let root = 0, depth = 0;\ndepth++;\n',
  });
  expect(await sample.outcomes()).toEqual({ root: 'waived', depth: 'reassigned' });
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
