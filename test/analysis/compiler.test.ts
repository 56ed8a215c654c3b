import { expect, test } from 'vitest';
import { Analyser } from '../../dist/src/analysis/analyser.js';
import { migrate } from '../../dist/src/index.js';
import { Repository } from '../../dist/src/project/repository/repository.js';
import { STRICT, outcomesOf, project, typeErrorsIn } from '../support/project.ts';

test('a project that two checkers share loses the rejected changes of both, and keeps its old errors', async () => {
  const ids = [...Array(8).keys()];
  const padding = Array.from({ length: 400 }, (_, index) => `export type Padding${index} = number;\n`).join('');
  const source = (id) => `const KEPT_${id} = [1];
const REJECTED_${id} = [1];
function count(list: number[]): number { return list.length; }
export const total = KEPT_${id}.length + count(REJECTED_${id});
export const old: string = ${id};
${padding}`;
  const sample = project({
    'tsconfig.json': STRICT,
    ...Object.fromEntries(ids.map((id) => [`m${id}.ts`, source(id)])),
  });
  const before = await typeErrorsIn(sample.folder);
  const result = await migrate({ cwd: sample.folder, write: true });
  expect(outcomesOf(result)).toEqual(
    Object.fromEntries(
      ids.flatMap((id) => [
        [`KEPT_${id}`, 'changed'],
        [`REJECTED_${id}`, 'type-error'],
      ]),
    ),
  );
  expect(before).toHaveLength(ids.length);
  expect(await typeErrorsIn(sample.folder)).toEqual(before);
});

test('each of more than a thousand untraced writes counts against its own class', async () => {
  const ids = [...Array(1100).keys()];
  const source = (id) => `export class Written${id} { value${id} = 0; }
declare const target${id}: Written${id} | undefined;
target${id}!.value${id} = 1;\n`;
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': `class Kept { value0: number = 0; }\nnew Kept();\n${ids.map(source).join('')}`,
  });
  const { findings } = await migrate({ cwd: sample.folder, transforms: ['readonly-fields'] });
  expect(findings.map(({ status, reason }) => reason ?? status)).toEqual(['changed', ...ids.map(() => 'written')]);
});

test.each([
  ['an escaped lone surrogate', 'utf8', '\\ud800'],
  ['characters beyond the BMP', 'utf16le', '😀'],
  ['control characters and line separators', 'utf8', '\x01\x7f\u2028\uffff'],
])('%s reaches the compiler and comes back', async (_, encoding, content) => {
  const text = `\ufeffconst LIST = ['${content}'] as const;\nexport function f(a: (typeof LIST)[0]) { a = LIST[0]; return a; }\nexport const wrong: 1 = LIST[0];\n`;
  const sample = project({ 'tsconfig.json': STRICT, 'a.ts': Buffer.from(text, encoding) });
  const result = await migrate({ cwd: sample.folder });
  expect([result.errors, outcomesOf(result)]).toEqual([[], { LIST: 'changed', a: 'changed' }]);
  expect(result.files[0].bytes.after.toString(encoding)).toContain(`Object.freeze(['${content}']`);
});

test('half of a surrogate pair is a fault of its file alone, and as a name it is none', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'bad.ts': Buffer.from("\ufeffexport const half = '\ud800';\n", 'utf16le'),
    'a.ts': "class A { '\\ud800' = 1; kept = 1; }\ndeclare const a: A;\na['\\ud800'] = 2;\nexport {};\n",
  });
  const { code, stdout, stderr } = await sample.run();
  expect([code, stdout.match(/readonly \S+/g)]).toEqual([2, ['readonly kept']]);
  expect(stderr).toMatch(/^bad\.ts:1:1: .*half of a surrogate pair/m);
});

test('edits to so much text that the compiler restarts give the same result', async () => {
  const code = `let KEPT = [1];
let REJECTED = [1];
function count(list: number[]): number { list = list.slice(); return list.length; }
export const total = KEPT.length + count(REJECTED);
export const old: string = 1;
`;
  const migrated = async (padding) => {
    const { folder } = project({ 'tsconfig.json': STRICT, 'a.ts': code + padding });
    const { findings, files } = await migrate({ cwd: folder });
    return { findings, text: files[0].after.slice(0, files[0].after.length - padding.length) };
  };
  const small = await migrated('');
  expect(small.text).toContain('const KEPT = /* @__PURE__ */ Object.freeze([1]);\nconst REJECTED = [1];');
  expect(await migrated(`// ${'padding '.repeat(100)}\n`.repeat(13_000))).toEqual(small);
});

test('an assignment to a constant is an error in JavaScript that is not checked', () => {
  const sample = project({ 'a.js': 'let a = 1;\na = 2;\nexport {};\n' });
  const file = sample.path('a.js');
  const analyser = new Analyser(new Repository({ folder: sample.folder, inGit: false }), [file]);
  const errors = analyser.findErrors(new Map([[file, 'const a = 1;\na = 2;\nexport {};\n']]), [file]);
  analyser.close();
  expect(errors.map(({ code }) => code)).toEqual([2588]);
});
