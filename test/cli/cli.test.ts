import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, STRICT, project, start } from '../support/project.ts';

const SOURCE =
  'export class Box {\n  private items: string[] = [];\n  count = 0;\n  add() {\n    this.count = this.items.length;\n  }\n}\n';
const MIGRATED = SOURCE.replace('private items', 'private readonly items');
const box = (more) => project({ 'tsconfig.json': STRICT, 'src/box.ts': SOURCE, ...more });

describe('modes', () => {
  test.each([[[]], [['--dry-run']], [['--dry']], [['-d']]])('%j prints a diff and writes nothing', async (args) => {
    const sample = box();
    const { code, stdout, stderr } = await sample.run(...args);
    expect([code, sample.read('src/box.ts')]).toEqual([0, SOURCE]);
    expect(stdout).toContain('+  private readonly items');
    expect(stderr).toMatch(/readonly-fields +1 +1 +0 +0/);
    expect(stderr.trimEnd()).toMatch(/Next: immutify --write$/);
    expect(stdout + stderr).not.toContain('\x1b');
  });

  test('--check exits 1 until --write has run', async () => {
    const sample = box();
    expect([(await sample.run('--check')).code, sample.read('src/box.ts')]).toEqual([1, SOURCE]);
    expect(await sample.run('--write')).toMatchObject({ code: 0, stdout: '' });
    expect([(await sample.run('--check')).code, sample.read('src/box.ts')]).toEqual([0, MIGRATED]);
  });

  test('--write refuses uncommitted work unless it is allowed', async () => {
    const sample = box().committed();
    sample.write({ 'src/box.ts': `${SOURCE}// mine\n` });
    const refusal = await sample.run('--write');
    expect(refusal.code).toBe(2);
    expect(refusal.stderr).toMatch(/uncommitted changes in src\/box\.ts.*--allow-dirty/);
    expect(sample.read('src/box.ts')).toBe(`${SOURCE}// mine\n`);
    await sample.run('--write', '--allow-dirty');
    expect(sample.read('src/box.ts')).toBe(`${MIGRATED}// mine\n`);
  });

  test('--explain shows the reason and the line of evidence', async () => {
    expect((await box().run('--explain')).stderr).toMatch(
      /src\/box\.ts:3:3 +count +readonly-fields: written\n.*\n +src\/box\.ts:5:5 +this\.count = /,
    );
  });

  test('a closed pipe ends quietly', async () => {
    const classes = Array.from({ length: 2000 }, (_, index) => SOURCE.replace('Box', `Box${index}`));
    const sample = box({ 'src/box.ts': classes.join('') });
    const { stdout, stderr } = await start(['sh', '-c', '"$0" "$1" | head -1', process.execPath, BIN], sample.folder)
      .done;
    expect([stdout, stderr]).toEqual(['--- a/src/box.ts\n', '']);
  });
});

describe('verdicts', () => {
  const library = () =>
    project({
      'package.json': { name: 'library', main: 'dist/index.js' },
      'src/index.js':
        "import shuffle from 'node:crypto';\nexport const SHARED = [1];\nconst SENT = [2];\nconst EDITED = [3];\nexport const BOTH = [4];\nshuffle(SENT, BOTH);\nEDITED.pop();\n",
    });

  test('each skip names the flag that would apply it', async () => {
    const { findings } = await library().report();
    expect(findings.map(({ name, reason, unlock }) => [name, reason, unlock])).toEqual([
      ['SHARED', 'public-api', '--public-api'],
      ['SENT', 'escapes', '--unsafe'],
      ['EDITED', 'mutated', undefined],
      ['BOTH', 'escapes', '--public-api --unsafe'],
    ]);
    expect((await library().run()).stderr).toMatch(
      /--public-api would unlock up to 1 more[^]*--unsafe would unlock up to 1 more/,
    );
  });

  test('no flag applies a blocked change', async () => {
    expect(await library().outcomes('--public-api', '--unsafe')).toEqual({
      SHARED: 'changed',
      SENT: 'changed',
      EDITED: 'mutated',
      BOTH: 'changed',
    });
  });

  test('an entry point with no known source makes every export public', async () => {
    const sample = project({
      'package.json': { name: 'bundled', main: 'out/bundle.js' },
      'code/a.js': 'export const A = [1];\nconst B = [A[0]];\nconsole.log(B);\n',
    });
    expect(await sample.outcomes()).toEqual({ A: 'public-api', B: 'changed' });
  });

  test('verification drops only the changes that cause errors, however many and however far away', async () => {
    const ids = [1, 2, 3, 4, 5];
    const sample = project({
      'tsconfig.json': STRICT,
      'data.ts': `${ids.map((id) => `const BAD${id} = ['a'];\nconst GOOD${id} = ['b'];\nexport const via${id} = BAD${id}, size${id} = GOOD${id}.length;\n`).join('')}const old: number = 'an error that was there';\n`,
      'use.ts': `import * as data from './data';\nconst count = (list: string[]) => list.length;\n${ids.map((id) => `count(data.via${id});\n`).join('')}`,
    });
    const { findings } = await sample.report();
    expect(findings.map(({ name, reason, evidence }) => [name, reason, evidence?.line])).toEqual(
      ids.flatMap((id) => [
        [`BAD${id}`, 'type-error', id + 2],
        [`GOOD${id}`, undefined, undefined],
      ]),
    );
    expect(findings[0].message).toContain('--transform readonly-params');
  });

  test('transforms build on each other within one run', async () => {
    const sample = project({
      'main.mjs': 'let NAMES = [1];\nconst both = (a, b) => (a += b) * (b += a);\nconsole.log(NAMES, both(1, 2));\n',
    });
    await sample.run('--write');
    expect(sample.read('main.mjs')).toBe(
      'const NAMES = Object.freeze([1]);\nconst both = (a, b) => {\n  let adjustedA = a;\n  let adjustedB = b;\n  return (adjustedA += adjustedB) * (adjustedB += adjustedA);\n};\nconsole.log(NAMES, both(1, 2));\n',
    );
    expect((await sample.run('--check')).code).toBe(0);
  });
});

describe('what is edited', () => {
  test('ignore comments cover a declaration or a file, for one transform or all', async () => {
    const sample = project({
      'whole.js': '// immutify-ignore-file\nexport const WHOLE = [1];\n',
      'some.js': [
        '// immutify-ignore: on purpose\nexport const ANY = [1];',
        '// immutify-ignore const-locals: another transform\nexport const OTHER = [1];',
        '/* immutify-ignore param-reassign: speed */\nexport function f(inside) { inside++; return inside; }',
        "console.log('// immutify-ignore');\nexport const AFTER_STRING = [1];\n",
      ].join('\n'),
    });
    expect(await sample.outcomes()).toEqual({
      WHOLE: 'ignored',
      ANY: 'ignored',
      OTHER: 'changed',
      inside: 'ignored',
      AFTER_STRING: 'changed',
    });
  });

  test.each(['in git', 'outside git'])(
    'ignored, installed, generated, minified and declaration files are left, %s',
    async (where) => {
      const constant = (name) => `export const ${name} = [1];\n`;
      const sample = project({
        '.gitignore': 'out/\n*.tmp.js\n',
        'src/.gitignore': '!kept.tmp.js\n',
        'out/a.js': constant('BUILT'),
        'src/lost.tmp.js': constant('TEMPORARY'),
        'src/kept.tmp.js': constant('KEPT'),
        'node_modules/x/index.js': constant('INSTALLED'),
        'src/schema.js': `// Code generated by a tool. DO NOT EDIT.\n${constant('GENERATED')}`,
        'src/packed.js': `export const PACKED=[1];${'function f(a){a=1}f(2);'.repeat(200)}`,
        'src/types.d.ts': 'export declare class Ambient { size: number }\n',
      });
      if (where === 'in git') sample.committed();
      expect(await sample.outcomes()).toEqual({ KEPT: 'changed' });
    },
  );

  test('generated and ignored files that are imported still count as writers', async () => {
    const sample = project({
      '.gitignore': 'client.js\n',
      'data.js': 'export const A = [1];\nexport const B = [1];\n',
      'routes.generated.js': "import { A } from './data.js';\nimport './client.js';\nA.push(2);\n",
      'client.js': "import { B } from './data.js';\nB.push(2);\n",
    });
    expect(await sample.outcomes()).toEqual({ A: 'mutated', B: 'mutated' });
  });

  test('the paths choose what is edited, and the whole repository is still read', async () => {
    const sample = box({
      'test/poke.ts': "import { Box } from '../src/box';\nconst LOCAL = [1];\nnew Box()['items'] = [String(LOCAL)];\n",
    });
    expect(await sample.outcomes('src')).toEqual({ items: 'written', count: 'written' });
    expect(await sample.outcomes('test/*.ts')).toEqual({ LOCAL: 'changed' });
  });

  test('a file that Prettier had formatted is formatted afterwards', async () => {
    const line = `export const NAMES = ['${'a'.repeat(25)}', '${'b'.repeat(22)}'];\n`;
    const sample = project({
      '.prettierrc': '{ "singleQuote": true }',
      'tidy.js': line,
      'untidy.js': line.replace(' = ', '  = '),
    });
    await sample.link('node_modules/prettier', fs.realpathSync('node_modules/prettier')).run('--write');
    expect(sample.read('tidy.js')).toBe(
      `export const NAMES = /* @__PURE__ */ Object.freeze([\n  '${'a'.repeat(25)}',\n  '${'b'.repeat(22)}',\n]);\n`,
    );
    expect(sample.read('untidy.js').split('\n')).toHaveLength(2);
  });
});

describe('usage', () => {
  test.each([
    [['--wirte'], 'Did you mean "--write"?'],
    [['-t', 'readonly-feilds'], 'Did you mean "readonly-fields"?'],
    [['--format', 'jsn'], 'Did you mean "json"?'],
    [['audti'], 'Did you mean "audit"?'],
    [['missing/folder'], 'missing/folder: no such file or folder.'],
    [['docs'], 'docs: no JavaScript or TypeScript source here.'],
    [['--write', '--check'], '--write and --check cannot be combined.'],
    [['--transform'], '--transform needs a value.'],
    [['--test', 'true'], 'needs --write'],
    [['--commit'], '--commit needs a git repository.'],
    [['--interactive'], '--interactive needs a terminal.'],
    [['audit', '--write'], '--write does not apply to audit'],
  ])('%j is refused', async (args, complaint) => {
    const { code, stdout, stderr } = await box({ 'docs/a.md': '' }).run(...args);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toContain(complaint);
    expect(stderr).not.toContain('    at ');
  });

  test('transforms can be listed, repeated and joined by commas', async () => {
    const sample = box();
    expect((await sample.run('list')).stdout.trimEnd().split('\n')).toHaveLength(13);
    const { summary } = await sample.report('-t', 'const-locals,copy-inputs', '-t', 'private-fields', 'src');
    expect(Object.keys(summary.transforms)).toEqual(['const-locals', 'copy-inputs', 'private-fields']);
    expect(Object.keys((await sample.report('-t', 'all')).summary.transforms)).toHaveLength(13);
  });

  test('--help has examples, and --version the version', async () => {
    expect((await box().run('--help')).stdout).toMatch(/--allow-dirty[^]*Examples:\n +immutify /);
    expect((await box().run('--version')).stdout).toBe(
      `${JSON.parse(fs.readFileSync('package.json', 'utf8')).version}\n`,
    );
  });

  test('the completion script completes flags and transforms', async () => {
    const complete =
      'eval "$("$0" "$1" completion)"; try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _immutify; echo "${COMPREPLY[@]}"; }; try immutify --wr; try immutify -t copy';
    expect((await start(['bash', '-c', complete, process.execPath, BIN], '.').done).stdout).toBe(
      '--write\ncopy-returns copy-inputs copying-methods copy-arguments\n',
    );
  });
});
