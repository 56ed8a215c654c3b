import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, outcomesOf, project, start } from '../support/project.ts';

const BEFORE =
  '#!/usr/bin/env node\n// café\nexport class Menu {\n\tprivate items = [1]\n\tcount(n: number) {\n\t\twhile (n < this.items.length) n++\n\t\treturn n\n\t}\n}\n';
const AFTER =
  '#!/usr/bin/env node\n// café\nexport class Menu {\n\tprivate readonly items = [1]\n\tcount(n: number) {\n\t\tlet current = n\n\t\twhile (current < this.items.length) current++\n\t\treturn current\n\t}\n}\n';

const TEXT_FORMS = {
  crlf: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  mixed: (text) => Buffer.from(text.replace(/(?<=\t\t.*)\n/g, '\r\n')),
  bom: (text) => Buffer.from(`\ufeff${text}`),
  latin1: (text) => Buffer.from(text, 'latin1'),
  'no-final-newline': (text) => Buffer.from(text.trimEnd()),
  astral: (text) => Buffer.from(text.replace('café', '😀 名前').replace('\tprivate', '\t/* 😀 */ private')),
};
const WIDE_FORMS = {
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'utf16-unmarked': (text) => Buffer.from(text, 'utf16le'),
};
const nameOf = (form) => `src/ünï [id] "${form}"/a b.ts`;
const savedAs = (forms, text) =>
  Object.fromEntries(Object.entries(forms).map(([form, save]) => [nameOf(form), save(text)]));
const onDisk = (sample, forms) =>
  Object.fromEntries(Object.keys(forms).map((form) => [nameOf(form), fs.readFileSync(sample.path(nameOf(form)))]));

describe('however a file is saved', () => {
  const forms = { ...TEXT_FORMS, ...WIDE_FORMS };

  test('it gets the same edits and keeps every other byte', async () => {
    const sample = project(savedAs(forms, BEFORE));
    await sample.run('--write');
    expect(onDisk(sample, forms)).toEqual(savedAs(forms, AFTER));
  });

  test.each(['in git', 'outside git'])('git applies the diff of each that it treats as text, %s', async (where) => {
    const sample = project(savedAs(forms, BEFORE));
    if (where === 'in git') sample.committed();
    const { bytes, stderr } = await sample.run();
    sample.write({ 'changes.patch': bytes });
    sample.git('apply', '--whitespace=nowarn', 'changes.patch');
    expect(onDisk(sample, forms)).toEqual({ ...savedAs(TEXT_FORMS, AFTER), ...savedAs(WIDE_FORMS, BEFORE) });
    expect(stderr).toContain('is UTF-16, which git apply cannot patch');
  });
});

test('current syntax parses under every extension', async () => {
  const write = (name) => `${name} = ${name} || 1; return ${name};`;
  const sample = project({
    'cast.ts': `export function f(cast: unknown) { <number>cast; ${write('cast')} }`,
    'view.tsx': `export const f = <T,>(view: T | 1) => { <b />; ${write('view')} };`,
    'modern.mts': `import defer * as x from 'node:fs';\nconst mark: any = x;\nexport @mark class A { accessor n = 1; async m<const T>(modern: T | 1) { await using r = mark satisfies object; ${write('modern')} } }`,
    'legacy.cts': `import fs = require('node:fs');\nconst mark: any = fs;\n@mark class A { @mark() m(@mark legacy: number) { ${write('legacy')} } }\nexport = A;`,
    'plain.js': `export function f(plain) { <></>; /[\\p{L}--a]/v; ${write('plain')} }`,
    'element.jsx': `export class A { static #p; static { #p in A; } m(element) { ${write('element')} } }`,
    'module.mjs': `import data from './x.json' with { type: 'json' };\nawait data;\nexport function f(esm) { ${write('esm')} }`,
    'sloppy.cjs': `function f(sloppy) { var await = 010, yield = '\\01'; ${write('sloppy')} }\nreturn f;`,
  });
  const report = await sample.report('-t', 'param-reassign');
  expect(report.errors).toEqual([]);
  expect(Object.values(outcomesOf(report))).toEqual(Array.from({ length: 8 }, () => 'changed'));
});

describe('bad input is named, hides writers, and stops nothing else', () => {
  const DATA = { 'data.ts': 'export const NAMED = [1];\nconst OWN = [1];\nconsole.log(OWN);\n' };
  const IMPORT = "import { NAMED } from './data';\n";

  test.each([
    ['a syntax error', `${IMPORT}const = NAMED;\n`, /^bad\.ts:2:7: error: /m],
    [
      'a merge conflict',
      `${IMPORT}<<<<<<< HEAD\nNAMED.pop();\n=======\n>>>>>>> other\n`,
      /^bad\.ts:2:1: error: Merge conflict marker/m,
    ],
    [
      'an expression over the limit',
      `${IMPORT}NAMED.push(${'1 + '.repeat(50_000)}1);\n`,
      /^bad\.ts:2:\d+: error: .*5000 terms/m,
    ],
    [
      'a binary file',
      Buffer.concat([Buffer.from([0x47, 0, 0xff, 0xfe, 0]), Buffer.from(`\n${IMPORT}`)]),
      /^bad\.ts:1:1: error: .*binary/m,
    ],
    ['a file over the size limit', `${IMPORT}${'// padding\n'.repeat(1_600_000)}`, /^bad\.ts:1:1: error: .*16 MiB/m],
    [
      'nesting over the limit',
      `${IMPORT}NAMED.push(${'['.repeat(50_000)}${']'.repeat(50_000)});\n`,
      /^bad\.ts:2:\d+: error: Nested more than 1000/m,
    ],
  ])('%s', async (_, text, line) => {
    const sample = project({ ...DATA, 'bad.ts': text });
    const { code, stdout, stderr } = await start(
      [process.execPath, '--max-old-space-size=512', BIN, '--format', 'json'],
      sample.folder,
    ).done;
    expect(stderr).toMatch(line);
    expect(stderr).not.toContain('    at ');
    expect([code, outcomesOf(JSON.parse(stdout))]).toEqual([2, { NAMED: 'unanalysed-file', OWN: 'changed' }]);
  });

  test('a file that cannot be read', async () => {
    const sample = project({ ...DATA, 'bad.ts': IMPORT });
    fs.chmodSync(sample.path('bad.ts'), 0);
    // Permissions do not stop root, unless it gives up the capabilities that override them.
    const wrapper = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
    const { code, stdout, stderr } = await start([...wrapper, process.execPath, BIN, '--format', 'json'], sample.folder)
      .done;
    expect(stderr).toMatch(/^bad\.ts:1:1: error: Cannot be read: EACCES/m);
    expect([code, outcomesOf(JSON.parse(stdout))]).toEqual([2, { NAMED: 'unanalysed-file', OWN: 'changed' }]);
  });

  test.each([
    [{ 'tsconfig.json': '{\n  "compilerOptions": {\n' }, /^tsconfig\.json:3:1: error: Invalid JSON/m],
    [
      { 'tsconfig.json': { extends: './other.json' }, 'other.json': { extends: './tsconfig.json' } },
      /^other\.json:1:1: error: "extends".*leads back/m,
    ],
    [{ 'tsconfig.json': { extends: './missing.json' } }, /^tsconfig\.json:1:1: error: "extends".*does not exist/m],
  ])('a broken tsconfig: %j', async (files, line) => {
    const { code, stdout, stderr } = await project({ ...DATA, ...files }).run();
    expect(stderr).toMatch(line);
    expect(code).toBe(2);
    expect(stdout).toContain('+const OWN = Object.freeze([1]);');
  });

  test('outside the given paths it is only a warning', async () => {
    const { code, stderr } = await project({ ...DATA, 'other/bad.ts': 'const = 1;' }).run('data.ts');
    expect(code).toBe(0);
    expect(stderr).toMatch(/^other\/bad\.ts:1:7: warning: /m);
  });
});

test('a 50,000-line file and a 2,000-term expression work', async () => {
  const functions = Array.from(
    { length: 10_000 },
    (_, index) => `export function f${index}(a: number) {\n  a = a * 2;\n  return a;\n}\n\n`,
  );
  const sum = Array.from({ length: 2000 }, () => 'term').join(' + ');
  const sample = project({
    'long.ts': functions.join(''),
    'wide.js': `export function f(term) {\n  term = term || 1;\n  return ${sum};\n}\n`,
  });
  expect((await sample.report()).summary).toMatchObject({ changed: 10_001, skipped: 0 });
});

test('symbolic links that loop or dangle end', async () => {
  const sample = project({ 'tsconfig.json': {}, 'src/a.ts': 'export const A = [1];\n' });
  sample.link('src/loop', 'src').link('src/self.ts', 'src/self.ts').link('src/gone.ts', 'nowhere.ts');
  expect(await sample.report()).toMatchObject({ errors: [], summary: { files: 1, changed: 1 } });
});

test('a Shift-JIS character that ends in the byte of a backslash does not hide the end of its string', async () => {
  const saved = (list) =>
    Buffer.from(`export const word = '\x8e\xa6\x95\x5c';\nexport const LIST = ${list};\n`, 'latin1');
  const sample = project({ 'a.js': saved('[1]') });
  await sample.run('--write');
  expect(fs.readFileSync(sample.path('a.js'))).toEqual(saved('/* @__PURE__ */ Object.freeze([1])'));
});

test('an import assertion, which older compilers take, is no syntax error', async () => {
  const sample = project({
    'a.ts': "import data from './a.json' assert { type: 'json' };\nlet size = data.size;\nconsole.log(size);\n",
    'a.json': '{"size":1}',
  });
  const { code } = await sample.run('--write');
  expect([code, sample.read('a.ts')]).toEqual([0, expect.stringContaining('const size')]);
});
