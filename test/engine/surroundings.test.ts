import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { repositoryRoot } from '../support/folders.ts';
import { BIN, STRICT, outcomesOf, project, start } from '../support/project.ts';

const COUNT = 'let count = 1;\nconsole.log(count)\n';
const HOOKS = {
  'src/hooks.mjs': "export const HOOKS = ['a'];\n",
  'main.mjs': "import { HOOKS } from './src/hooks.mjs';\nHOOKS.push('b');\n",
};

function hook(sample, name, script) {
  fs.writeFileSync(sample.path(`.git/hooks/${name}`), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return sample;
}
const subjectOf = (sample) => sample.git('log', '-1', '--format=%s').trim();

describe('git hooks', () => {
  test('run by a hook of a linked worktree, it reads the whole repository', async () => {
    const sample = project({ ...HOOKS, '.gitignore': 'linked' }).committed();
    sample.git('worktree', 'add', '--quiet', 'linked');
    const env = { GIT_DIR: sample.path('.git/worktrees/linked'), GIT_INDEX_FILE: '.git/index' };
    const { stdout } = await start([process.execPath, BIN, 'src', '--format=json'], sample.path('linked'), env).done;
    expect(outcomesOf(JSON.parse(stdout))).toEqual({ HOOKS: 'mutated' });
  });

  test('a hook sees its globs, and what it rewrites leaves the index clean', async () => {
    const script = `for file in $(git diff --cached --name-only -- '*.mjs'); do echo '// seen' >> "$file"; git add "$file"; done`;
    const sample = hook(project({ 'count.mjs': COUNT }).committed(), 'pre-commit', script);
    await sample.run('--commit');
    expect(sample.git('show', 'HEAD:count.mjs')).toBe(`${COUNT.replace('let', 'const')}// seen\n`);
    expect(sample.git('status', '--porcelain')).toBe('');
  });

  test('when a hook fails, the message says what was committed and what is on disk', async () => {
    const sample = project({
      'a.mjs': COUNT,
      'b.mjs': 'const ONES = [1];\nconsole.log(ONES);\nexport {};\n',
    }).committed();
    hook(sample, 'pre-commit', "git diff --cached --quiet -- b.mjs && exit 0\necho '// fixed' >> b.mjs\nexit 1");
    const { code, stderr } = await sample.run('--commit');
    expect(code).toBe(2);
    expect(stderr).toMatch(/0 were restored\. 1 commit was made, and stays\.\n.*b\.mjs was edited meanwhile/);
    expect(sample.git('status', '--porcelain')).toBe(' M b.mjs\n');
  });

  test('--staged takes only what is staged', async () => {
    const sample = project({}).committed();
    sample.write({ 'a.mjs': COUNT, 'b.mjs': COUNT });
    sample.git('add', 'a.mjs');
    expect((await sample.report('--staged')).findings.map(({ file }) => file)).toEqual(['a.mjs']);
  });
});

test.each([
  [{ '.commitlintrc.json': '{}' }, [], 'refactor: apply immutify const-locals to sample'],
  [{ 'immutify.config.json': { commitMessage: 'style({packages}): {transforms}' } }, [], 'style(sample): const-locals'],
  [
    { 'immutify.config.json': { commitMessage: 'no' } },
    ['--commit-message', 'ABC-1 $& {transforms}'],
    'ABC-1 $& const-locals',
  ],
])('a commit follows the convention, the config or the flag: %j', async (files, flags, subject) => {
  const sample = project({ 'count.mjs': COUNT, ...files }).committed();
  await sample.run('--commit', ...flags);
  expect(subjectOf(sample)).toBe(subject);
});

test('a history of Conventional Commits is followed', async () => {
  const sample = project({ 'count.mjs': COUNT }).committed();
  sample.git('commit', '--quiet', '--amend', '--message=feat(count): start');
  await sample.run('--commit');
  expect(subjectOf(sample)).toMatch(/^refactor: /);
});

describe('partial checkouts', () => {
  test('--since in a shallow clone says how to fetch more', async () => {
    const sample = project({ 'count.mjs': COUNT }).committed();
    sample.git('branch', 'feature');
    sample.git('commit', '--quiet', '--allow-empty', '--message=Later');
    sample.git(
      'clone',
      '--quiet',
      '--depth=1',
      '--no-single-branch',
      '--branch=feature',
      `file://${sample.folder}`,
      'clone',
    );
    const { code, stderr } = await sample.runIn('clone', '--since', 'origin/main');
    expect([code, stderr]).toEqual([2, expect.stringContaining('git fetch --unshallow')]);
  });

  test('a command that a sparse checkout leaves out may use any export', async () => {
    const sample = project({
      'src/hooks.mjs': HOOKS['src/hooks.mjs'],
      'bin/serve': '#!/usr/bin/env node\n',
    }).committed();
    sample.git('sparse-checkout', 'set', 'src');
    const { code, stdout, stderr } = await sample.run('--format=json');
    expect([code, outcomesOf(JSON.parse(stdout))]).toEqual([0, { HOOKS: 'unanalysed-file' }]);
    expect(stderr).toMatch(/bin\/serve.*sparse checkout/);
  });

  test('what a sparse checkout leaves out is no uncommitted work', async () => {
    const sample = project({ 'a/a.mjs': 'let a = 1;\nconsole.log(a);\n', 'b/b.mjs': 'export {};\n' }).committed();
    sample.git('sparse-checkout', 'set', 'a');
    expect((await sample.run('--commit')).code).toBe(0);
    expect(sample.git('diff', '--name-status', 'HEAD~')).toBe('M\ta/a.mjs\n');
  });
});

describe('setups that are not ready', () => {
  const generated = { extends: './.svelte-kit/tsconfig.json' };

  test('a tsconfig that is yet to be generated names its command, and its files stay', async () => {
    const whole = project({ 'tsconfig.json': generated, 'count.mjs': COUNT });
    expect(await whole.run('--write')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('npx svelte-kit sync'),
    });
    const part = project({ 'site/tsconfig.json': generated, 'site/count.mjs': COUNT, 'count.mjs': COUNT });
    expect(await part.run('--write')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('npx svelte-kit sync'),
    });
    expect([whole.read('count.mjs'), part.read('site/count.mjs'), part.read('count.mjs')]).toEqual([
      COUNT,
      COUNT,
      COUNT.replace('let', 'const'),
    ]);
  });

  test.each([
    [{}, /not installed/g],
    [{ '.pnp.cjs': COUNT }, /Plug'n'Play/g],
  ])("without a dependency's types, what needs them is unproven: %j", async (files, warning) => {
    const sample = project({
      ...files,
      'package.json': { private: true, dependencies: { tagger: '1' } },
      'tsconfig.json': STRICT,
      'main.ts': `import type { Options } from 'tagger';
const TAGS = ['a'], OWN = ['b'];
function count(more: string[]) { const options: Options = { tags: TAGS, more }; return options.tags.length + OWN.length; }
count([]);`,
    });
    const { stdout, stderr } = await sample.run('--format=json', '-t', 'recommended');
    expect(outcomesOf(JSON.parse(stdout))).toEqual({ TAGS: 'missing-types', OWN: 'changed', more: 'missing-types' });
    expect(stderr.match(warning)).toHaveLength(1);
  });

  test("a missing Prettier gets one warning, and a plugin is found from its file's package", async () => {
    const days =
      'const DAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "sunday"];\nconsole.log(DAYS.length);\n';
    const missing = await project({ '.prettierrc': '{}', 'a.mjs': days, 'b.mjs': days }).run();
    expect(missing.stderr.match(/Prettier is set up here but not installed/g)).toHaveLength(1);

    const sample = project({
      'web/package.json': { name: 'web', private: true },
      'web/.prettierrc': { plugins: ['house'] },
      'web/node_modules/house/package.json': { name: 'house', type: 'module', exports: { import: './index.js' } },
      'web/node_modules/house/index.js': 'export const languages = [];',
      'web/days.mjs': days,
    }).link('web/node_modules/prettier', path.join(repositoryRoot, 'node_modules/prettier'));
    await sample.run('--write');
    expect(sample.read('web/days.mjs')).toContain('Object.freeze([\n  "monday",');
  });
});

describe("GitHub's limits", () => {
  const lines = (count) => Array.from({ length: count }, (_, index) => `let v${index} = 1;\n`).join('');

  test('ten annotations are given, and the rest are listed', async () => {
    const { stdout } = await project({ 'a.mjs': lines(12) }).run('--format=github');
    expect(stdout.match(/^::warning/gm)).toHaveLength(10);
    expect(stdout).toMatch(/The other 2 are listed here:\n.*v10.*\n.*v11/);
  });

  test("a pull request's body fits, however long the names are", async () => {
    const { stdout } = await project({ 'a.mjs': lines(100).replaceAll(' = ', `${'x'.repeat(1000)} = `) }).run(
      '--format=markdown',
    );
    expect(stdout.length).toBeLessThanOrEqual(65_536);
    expect(stdout).toContain('- and 50 more');
  });

  test('SARIF keeps to 25,000 results, and says so', async () => {
    const { formatSarif } = await import('../../dist/src/cli/formats/sarif.js');
    const finding = { transform: 'const-locals', file: 'a.js', line: 1, column: 1, name: 'a', status: 'changed' };
    const [run] = JSON.parse(
      formatSarif({ cwd: '/', root: '/', errors: [], findings: Array.from({ length: 25_001 }, () => finding) }, false),
    ).runs;
    expect(run.results).toHaveLength(25_000);
    expect(run.invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^Of 25001 results/);
  });
});

test('the published types import nothing from outside the package', () => {
  const seen = new Set(
    ['dist/src/index.d.ts', 'dist/transforms/readonly-fields.d.ts'].map((file) => path.join(repositoryRoot, file)),
  );
  for (const file of seen) {
    const text = fs.readFileSync(file, 'utf8');
    expect([file, /\b(?:Buffer|NodeJS)\b|(?:from |import\()['"]\w/.exec(text)?.[0]]).toEqual([file, undefined]);
    for (const [, specifier] of text.matchAll(/(?:from |import\()['"](\.[^'"]+)\.ts/g))
      seen.add(path.resolve(file, '..', `${specifier}.d.ts`));
  }
  expect(seen.size).toBeGreaterThan(8);
});

test('a file that oxfmt formatted stays formatted, and another is not', async () => {
  const source = 'export type Point = { first: number; second: number; third: number };\n';
  const sample = project({
    '.oxfmtrc.json': { printWidth: 80, useTabs: true },
    'tsconfig.json': {},
    'tidy.ts': source,
    'loose.ts': `${source}export  {};\n`,
  }).link('node_modules/oxfmt', path.join(repositoryRoot, 'node_modules/oxfmt'));
  await sample.run('--write', '-t', 'readonly-types');
  expect([sample.read('tidy.ts'), sample.read('loose.ts')]).toEqual([
    'export type Point = {\n\treadonly first: number;\n\treadonly second: number;\n\treadonly third: number;\n};\n',
    'export type Point = { readonly first: number; readonly second: number; readonly third: number };\nexport  {};\n',
  ]);
});
