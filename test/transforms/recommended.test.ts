import { expect, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { project } from '../support/in-process.ts';
import { STRICT, typeErrorsIn } from '../support/project.ts';

const CHAIN = {
  'tsconfig.json': STRICT,
  'count.ts': 'export function count(names: string[]): number {\n  return names.length;\n}\n',
  'main.ts':
    "import { count } from './count';\nconst NAMES = ['a'];\nconst all = (): string[] => NAMES;\nconsole.log(count(all()));\n",
};

test('a freeze that needs a chain of read-only types is made in the same run', async () => {
  const sample = project(CHAIN);
  expect((await sample.run()).stderr).toContain('--transform recommended');
  await sample.run('--write', '-t', 'recommended');
  expect(sample.read('main.ts')).toMatch(/Object\.freeze\(\['a'\]\);\nconst all = \(\): readonly string\[\]/);
  expect([await typeErrorsIn(sample.folder), (await sample.run('--check', '-t', 'recommended')).code]).toEqual([[], 0]);
});

test('types that compile only together are one item in a review', async () => {
  const sample = project({ ...CHAIN, 'other.ts': 'export interface Other { name: string }\n' });
  let shown = [];
  const review = async (items) => {
    shown = items.map((item) => [item.findings.length, [item, ...item.others].map(({ file }) => file)]);
    return ['accept', 'reject'];
  };
  await migrate({ cwd: sample.folder, transforms: ['readonly-types'], write: true, review });
  expect(shown).toEqual([
    [3, ['count.ts', 'main.ts']],
    [1, ['other.ts']],
  ]);
  expect(['count.ts', 'main.ts', 'other.ts'].map((file) => sample.read(file).includes('readonly'))).toEqual([
    true,
    true,
    false,
  ]);
  expect(await typeErrorsIn(sample.folder)).toEqual([]);
});

test('a type that is ignored keeps what feeds it mutable', async () => {
  const sample = project({ ...CHAIN, 'count.ts': `// immutify-ignore\n${CHAIN['count.ts']}` });
  const { findings } = await sample.report('-t', 'readonly-types');
  expect(findings.map(({ name, reason, evidence }) => `${name} ${reason} ${evidence.file}`)).toEqual([
    'string[] ignored count.ts',
    'NAMES needs-mutable count.ts',
    'string[] needs-mutable count.ts',
  ]);
});

test('of what consumers can see, only a parameter changes without --public-api', async () => {
  const sample = project({
    'package.json': { name: 'library', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'inner.ts':
      'export interface Seen { seen: 1 }\nexport interface Own { own: 1 }\nexport const make = (): Seen => ({ seen: 1 });\n',
    'index.ts': `import { make } from './inner';
export const get = () => make();
export function size(values: number[]) { return values.length; }
export function same(flags: boolean[]) { return flags; }
export class Base { take(names: string[]): void { console.log(names.length); } }
`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    seen: 'public-api',
    own: 'changed',
    'number[]': 'changed',
    'boolean[]': 'public-api',
    'string[]': 'public-api',
  });
});

test('what a type test spells out stays as it is', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'equal.ts':
      'export type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;\n',
    'a.test.ts': `import type { Equal } from './equal';
type Expected = { id: number };
export interface Other { name: string }
export const isSame: Equal<Expected, Record<'id', number>> = true;
declare function same<A, B>(result: Equal<A, B>): void;
same<{ size: number }, Record<'size', number>>(true);`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    id: 'inference-changes',
    size: 'inference-changes',
    name: 'changed',
  });
});

test('a page that is not parsed keeps only the members that its package can see', async () => {
  const sample = project({
    'package.json': { private: true, workspaces: ['*'] },
    'tsconfig.json': STRICT,
    'core/package.json': { name: 'core', private: true },
    'core/seen.ts': 'export interface Post { title: string; linked: string }\n',
    'core/apart.ts': 'export interface Commit { url: string }\n',
    'site/package.json': { name: 'site', private: true },
    'site/posts.ts': "export type { Post } from '../core/seen';\n",
    'site/index.md':
      '<script setup>\npost.url = post.title = post.linked\n</script>\n\nSee `post.linked`, or <b a="">post["linked"]</b>.\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    title: 'unanalysed-file',
    linked: 'changed',
    url: 'changed',
  });
});

test('an argument of a type that cannot be found stays as it is', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': 'export let ruler: Built.Ruler<[number]> | undefined;\nexport let list: Promise<string[]> | undefined;\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ '[number]': 'missing-types', 'string[]': 'changed' });
});

test.each([
  ["export const OTHERS = ['x'] as const;", "const NAMES = ['a', 'b'] as const;"],
  ["export const OTHERS: readonly string[] = ['x'];", "const NAMES: readonly string[] = ['a', 'b'];"],
])('beside %s, a constant list is written the same way unless code needs its wide type', async (habit, expected) => {
  const sample = project({
    'tsconfig.json': STRICT,
    'other.ts': `${habit}\n`,
    'a.ts': `const NAMES = ['a', 'b'];
const SIZES = [1, 2];
export const has = (size: number) => SIZES.includes(size) && NAMES.length > size;
`,
  });
  await sample.run('--write', '-t', 'readonly-types');
  expect(sample.read('a.ts').split('\n').slice(0, 2)).toEqual([expected, 'const SIZES: readonly number[] = [1, 2];']);
});

test('packages whose types compile only together share a commit, and others keep their own', async () => {
  const ring = (name, other) => ({
    [`${name}/package.json`]: { name, private: true },
    [`${name}/index.ts`]: `import { size as next } from '../${other}/index';
export function size(names: string[]): number {\n  return names.length > 1 ? next(names) : 0;\n}\n`,
  });
  const sample = project({
    'package.json': { private: true, workspaces: ['*'] },
    'tsconfig.json': STRICT,
    ...ring('a', 'b'),
    ...ring('b', 'a'),
    ...ring('c', 'd'),
    ...ring('d', 'c'),
    'main.ts': "import './a/index';\nimport './c/index';\n",
  }).committed();
  await sample.run('--commit', '-t', 'readonly-types');
  const commits = sample.git('log', '--reverse', '--name-only', '--format=tformat:+', 'HEAD~2..').split('+');
  expect(commits.slice(1).map((files) => files.trim().split('\n'))).toEqual([
    ['a/index.ts', 'b/index.ts'],
    ['c/index.ts', 'd/index.ts'],
  ]);
});

test('a member is written under its unique symbol, whatever type that is seen through', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `const MEMO = Symbol();
const TAG = Symbol();
type Memorable = (() => void) & { [MEMO]?: number; [TAG]?: string };
export function remember(run: Memorable) { run[MEMO] = 1; }
`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ '[MEMO]': 'written', '[TAG]': 'changed' });
});

test('an error that names nothing is traced to the change that its types come from', async () => {
  const others = Array.from({ length: 30 }, (_, index) => `const UNUSED_${index} = [${index}];\n`).join('');
  const sample = project({
    'tsconfig.json': STRICT,
    'table.ts': `${others}const TABLE = [1, 2];\nexport const pick = () => TABLE;\n`,
    'main.ts': `import { pick } from './table';
const chosen = pick();
const sum = (values: number[]) => values.length;
console.log(sum(chosen));
`,
  });
  const outcomes = Object.entries(await sample.outcomes('-t', 'freeze-constants'));
  expect(outcomes.filter(([, outcome]) => outcome !== 'changed')).toEqual([['TABLE', 'type-error']]);
});

test('a write without a type counts against the members that its module, or an importer of it, knows', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'stamp.ts':
      'export function stamp(): void {\n  const found: any = Reflect.get(globalThis, "item");\n  found.id = found.name = 1;\n}\n',
    'near.ts': "import { stamp } from './stamp';\nexport interface Near { id: number }\nstamp();\n",
    'far.ts': 'export interface Far { name: number }\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ id: 'possibly-written', name: 'changed' });
});

test("an application's addition to a global type is not published by a library that names the type", async () => {
  const sample = project({
    'package.json': { private: true, workspaces: ['*'] },
    'tsconfig.json': STRICT,
    'library/package.json': { name: 'library', exports: './index.ts' },
    'library/index.ts': 'export interface Seen { seen: 1 }\nexport declare const host: Window;\n',
    'app/package.json': { name: 'app', private: true, dependencies: { library: '*' } },
    'app/main.ts':
      "import '../library/index';\ninterface Own { own: 1 }\ndeclare global { interface Window { debug: Own } }\n",
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ seen: 'public-api', own: 'changed' });
});

test('an error that two changes cause, each with several variants, rejects both', async () => {
  const table = (name) => `const ${name} = [[1], [2]];\nexport const pick${name} = () => ${name};\n`;
  const sample = project({
    'tsconfig.json': STRICT,
    'table.ts': `${table('A')}${table('B')}export const FREE = [1];\n`,
    'either.ts':
      "import { pickA, pickB } from './table';\nexport const either = () => (Date.now() ? pickA() : pickB());\n",
    'main.ts': "import { either } from './either';\nconst rows: number[][] = either();\nconsole.log(rows.length);\n",
  });
  expect(await sample.outcomes('-t', 'freeze-constants')).toEqual({
    A: 'type-error',
    B: 'type-error',
    FREE: 'changed',
  });
});
