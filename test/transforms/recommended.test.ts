import { expect, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { STRICT, project, typeErrorsIn } from '../support/project.ts';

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
    'site/index.md': '<script setup>\npost.title = post.url\n</script>\n\nSee `post.linked`.\n',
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
