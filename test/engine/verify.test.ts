import { describe, expect, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { complaintsIn } from '../../dist/src/project/checks/complaints.js';
import { Tamer } from '../../dist/src/project/checks/taming.js';
import { STRICT, project } from '../support/project.ts';

const SOURCE = `${Array.from({ length: 16 }, (_, index) => `let v${index} = ${index};\nconsole.log(v${index});\n`).join('')}export {};\n`;

/** A linter that objects to some lines, and counts its runs. */
const linter = (pattern) => `const fs = require('node:fs');
fs.appendFileSync('runs.txt', process.argv.slice(2).join() + '.');
fs.readFileSync('src/a.js', 'utf8').split('\\n').forEach((line, index) => {
  if (${pattern}.test(line)) process.exitCode = 1, console.log('src/a.js:' + (index + 1) + ':1 error no ' + line);
});
`;

const withScripts = (scripts, more) =>
  project({ 'package.json': { private: true, scripts }, 'src/a.js': SOURCE, '.gitignore': '*.cjs\n', ...more });
const vetoedIn = ({ findings }) => findings.filter(({ reason }) => reason === 'test-failure').map(({ name }) => name);

test('a lint error is blamed on its line, with no bisection', async () => {
  const sample = withScripts({ lint: 'node lint.cjs --fix' }, { 'lint.cjs': linter('/const v(5|11) /') });
  const { stdout, stderr } = await sample.run('--write', '--verify', '--format', 'json');
  const report = JSON.parse(stdout);
  expect(stderr).toMatch(/^Will run \(lint\): node lint\.cjs$/m);
  expect([vetoedIn(report), report.summary.changed, sample.read('runs.txt')]).toEqual([['v5', 'v11'], 14, '...']);
  expect(sample.read('src/a.js').match(/^let \w+/gm)).toEqual(['let v5', 'let v11']);
});

test('of a script that fails beforehand, only new diagnostics count', async () => {
  const sample = withScripts({ lint: 'node lint.cjs' }, { 'lint.cjs': linter('/log\\(v2\\)|const v7 /') });
  const notices = [];
  const result = await migrate({
    cwd: sample.folder,
    write: true,
    verify: true,
    onNotice: (text) => notices.push(text),
  });
  expect([vetoedIn(result), result.summary.changed]).toEqual([['v7'], 15]);
  expect(notices.at(-1)).toMatch(/"lint" fails before any change/);
  expect(result.summary.checks).toEqual([
    { kind: 'lint', script: 'lint', folder: '.', command: 'npm run lint', status: 'failed-before' },
  ]);
});

test('a failure that names no line is bisected, and the config can ask for all this', async () => {
  const sample = withScripts({ test: "! grep -q 'const v9 ' src/a.js" }, { 'immutify.config.json': { verify: true } });
  expect(vetoedIn(await sample.report('--write'))).toEqual(['v9']);
});

test('the scripts of a changed package run in its folder', async () => {
  const sample = project({
    'package.json': { private: true, scripts: { test: 'echo "Error: no test specified" && exit 1' } },
    'app/package.json': { private: true, scripts: { typecheck: 'node lint.cjs' } },
    'app/src/a.js': SOURCE,
    '.gitignore': '*.cjs\n',
    'app/lint.cjs': linter('/const v1 /'),
  });
  const report = await sample.report('--write', '--verify');
  expect([vetoedIn(report), report.summary.checks.map(({ folder }) => folder)]).toEqual([['v1'], ['app']]);
});

test('no script runs unasked, and a dry run suggests it', async () => {
  const sample = withScripts({ lint: 'echo ran > runs.txt' }, { 'runs.txt': '' });
  expect((await sample.run()).stderr).toContain('--verify');
  expect(await sample.run('--verify')).toMatchObject({ code: 2, stderr: expect.stringContaining('needs --write') });
  await sample.run('--write');
  expect(sample.read('runs.txt')).toBe('');
});

describe('a script that fixes or watches', () => {
  test.each([
    [{ it: 'eslint --fix . && prettier --write "src/**"' }, 'eslint . && prettier --check "src/**"'],
    [{ it: 'tsc -w --noEmit' }, 'tsc --noEmit'],
    [{ it: 'jest --watchAll -u' }, 'jest'],
    [{ it: 'vitest watch' }, 'vitest run'],
    [{ it: 'ng test' }, 'ng test --watch=false'],
    [{ it: 'npm run js && tsc', js: 'eslint --fix', preit: 'gen' }, 'gen && (eslint) && tsc'],
    [{ it: 'concurrently "eslint . --fix" tsc' }, undefined],
    [{ it: 'run-s it:*', 'it:js': 'eslint --fix' }, undefined],
    [{ it: 'nodemon --exec mocha' }, undefined],
  ])('%j runs as %s', (scripts, command) => {
    const tamer = new Tamer(new Map(Object.entries(scripts)));
    expect([tamer.isWild('it'), tamer.tame('it')]).toEqual([true, command]);
  });

  test.each(['jest -w 2', 'ng test --watch=false', 'pnpm -w lint', 'npm run it'])('%s is none', (script) => {
    expect(new Tamer(new Map([['it', script]])).isWild('it')).toBe(false);
  });
});

test.each([
  ['src/a.ts(3,7): error TS2322: no', 'src/a.ts'],
  ['\x1b[96msrc/a.ts\x1b[0m:\x1b[93m3\x1b[0m:7 - error', 'src/a.ts'],
  ['/r/app/(shop)/a b.js\n  3:7  error  no  rule', '/r/app/(shop)/a b.js'],
  ['./app/page.tsx\n3:7  Error: no', './app/page.tsx'],
  ['    at run (file:///r/a.mjs:3:7)', '/r/a.mjs'],
  ['   ╭─[src/a.ts:3:7]', 'src/a.ts'],
])('the place in %j is found', (output, path) => {
  expect(complaintsIn(output).map(({ at }) => at)).toEqual([{ path, line: 3 }]);
});

test("a script that reaches another package's --fix gives way to that package's own, without it", async () => {
  const sample = project({
    'package.json': { private: true, workspaces: ['app'], scripts: { lint: 'npm run lint --workspaces' } },
    'app/package.json': { name: 'app', private: true, scripts: { lint: 'echo --fix' } },
    'app/a.js': SOURCE,
  });
  const { checks } = (await sample.report('--write', '--verify')).summary;
  expect(checks.map(({ command, status }) => command ?? status)).toEqual(['not-run', 'echo']);
});

test('tests run a build of the changes that they judge, and the last build is of those kept', async () => {
  const sample = withScripts({ build: 'cp src/a.js built.txt', test: "! grep -q 'const v9 ' built.txt" });
  expect(vetoedIn(await sample.report('--write', '--verify'))).toEqual(['v9']);
  expect(sample.read('built.txt')).toBe(sample.read('src/a.js'));
});

test('tests that a failing step keeps from running are run by themselves', async () => {
  const sample = withScripts({ test: 'false && npm run test:unit', 'test:unit': "! grep -q 'const v9 ' src/a.js" });
  expect(vetoedIn(await sample.report('--write', '--verify'))).toEqual(['v9']);
});

test('TypeScript that imports a build of JSDoc sources is checked against their types', async () => {
  const sample = project({
    'package.json': {
      name: 'kit',
      type: 'module',
      exports: { types: './dist/index.d.ts', default: './dist/index.js' },
    },
    'tsconfig.json': {
      compilerOptions: {
        checkJs: true,
        declaration: true,
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        types: [],
      },
      include: ['src'],
    },
    'src/index.js': "/** @returns {string[]} */\nexport function names() {\n  return ['a'];\n}\n",
    'tests/tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', types: [] } },
    'tests/names.ts': "import { names } from 'kit';\nnames() satisfies string[];\n",
  });
  expect(await sample.outcomes('-t', 'readonly-types', '--public-api')).toEqual({
    'string[]': expect.stringMatching(/needs-mutable|type-error/),
  });
});

test('an expected error that a test quotes keeps its words', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'box.ts': 'export const open = (box: { size: number }) => box;\nexport interface Lid { shut: boolean }\n',
    'errors.ts':
      "import { open } from './box';\n// THROWS does not exist on type '{ size: number; }'\nopen({ size: 1 }).mass;\n",
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ size: 'type-error', shut: 'changed' });
});

test('a type that only a build declares is not taken for any', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'kit.js': 'export const size = 1;\n',
    'a.ts':
      "import type { Shape } from './kit.js';\nconst BOX: Shape = { kind: 'box' };\nBOX.kind.trim();\nconst LID = { shut: true };\nconsole.log(LID);\n",
  });
  expect(await sample.outcomes()).toEqual({ BOX: 'missing-types', LID: 'changed' });
});

test('an import of x.js is checked against x.d.ts, and not the x.d.mts beside it', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'kit.js': 'exports.count = (list) => list.length;\n',
    'kit.d.mts': "export { count } from './kit.js';\n",
    'kit.d.ts': 'export function count(list: number[]): number;\n',
    'a.ts': "import { count } from './kit.js';\nconst SIZES = [1];\ncount(SIZES);\n",
  });
  expect(await sample.outcomes()).toEqual({ SIZES: 'type-error' });
});

test('an import of what a tsconfig in another folder builds leads to its source', async () => {
  const options = { ...STRICT.compilerOptions, noEmit: false };
  const sample = project({
    'host/tsconfig.json': { compilerOptions: { ...options, declaration: true, outDir: '../made' } },
    'host/types.ts': 'export interface Message { commits: string[]; tags: number[] }\n',
    'web/tsconfig.json': STRICT,
    'web/main.ts':
      "import type { Message } from '../made/types';\nexport const add = ({ commits }: Message) => commits.push('a');\n",
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toMatchObject({ 'string[]': 'mutated', 'number[]': 'changed' });
});

test('type arguments that only an older compiler takes stay as they are', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts':
      'export const both = Promise.all<string[], 1>([[], 1]);\nexport const one = Promise.resolve<number[]>([]);\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ 'string[]': 'missing-types', 'number[]': 'changed' });
});

test('a linter is not taken for the type check, and a missing test script is mentioned', async () => {
  const sample = withScripts({ 'lint:ts': 'eslint src', 'ts:check': 'true', lint: 'true' });
  const { stderr } = await sample.run('--write', '--verify');
  expect(stderr.match(/^(?:Will run|--verify).*/gm)).toEqual([
    '--verify found no test script. Name one with --test.',
    'Will run (types): npm run ts:check',
    'Will run (lint): npm run lint',
  ]);
});
