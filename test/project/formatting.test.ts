import path from 'node:path';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { repositoryRoot } from '../support/folders.ts';
import { project } from '../support/project.ts';

const LIST = `["${'a'.repeat(26)}", "${'b'.repeat(26)}"]`;
const CODE = `// The first line.
const first = 1; // of its own line
/** Its comment. */
const NAMES = ${LIST}; // why

class Shelf {
  size = first;

  static A = ${LIST};
  static ["b"] = 2;
}
[NAMES.length, Shelf.A.length].forEach((count) => console.log(count, Shelf.b));
`;

function withPrettier(files) {
  return project(files).link('node_modules/prettier', path.join(repositoryRoot, 'node_modules/prettier'));
}

test.each([[{}], [{ semi: false }], [{ useTabs: true, endOfLine: 'crlf' }], [{ insertPragma: true }]])(
  'with %j, the edited statements come out as they would from a format of the whole file',
  async (options) => {
    const whole = (text) => format(text, { ...options, parser: 'babel' });
    const sample = withPrettier({ '.prettierrc': options, 'a.mjs': await whole(CODE) });
    await sample.run('--write');
    const after = sample.read('a.mjs');
    expect(after.match(/Object\.freeze\(\[\r?\n/g)).toHaveLength(2);
    expect(after).toBe(await whole(after));
  },
);

test('code that is not edited keeps its layout, and so does a file that lacks the pragma', async () => {
  const sample = withPrettier({
    '.prettierrc': { overrides: [{ files: 'b.mjs', options: { requirePragma: true } }] },
    'a.mjs': `${CODE}console.log( 1 );\n`,
    'b.mjs': CODE,
  });
  await sample.run('--write');
  expect(sample.read('a.mjs')).toMatch(/freeze\(\[\n[^]*console\.log\( 1 \);\n$/);
  expect(sample.read('b.mjs')).toContain(`Object.freeze(${LIST})`);
});

test.each(['--config .config/style.json', '--no-semi --print-width=100 --single-quote'])(
  'a script that runs Prettier with %s decides the style',
  async (flags) => {
    const options = { semi: false, printWidth: 100, singleQuote: true };
    const whole = (text) => format(text, { ...options, parser: 'babel' });
    const sample = withPrettier({
      'package.json': { private: true, scripts: { format: `prettier ${flags} --check .` } },
      '.config/style.json': options,
      'a.mjs': await whole(`const NAMES = ['${'a'.repeat(38)}', '${'b'.repeat(38)}'];\nconsole.log(NAMES.length);`),
    });
    await sample.run('--write');
    expect(sample.read('a.mjs')).toContain('Object.freeze([\n');
    expect(sample.read('a.mjs')).toBe(await whole(sample.read('a.mjs')));
  },
);

test('a file that dprint formatted goes through dprint', async () => {
  // This stand-in has one rule: a freeze starts a line of its own.
  const dprint = `const [command, flag, file] = process.argv.slice(2);
if (command !== 'fmt' || flag !== '--stdin' || !file.endsWith('a.mjs')) process.exit(1);
process.stdout.write(require('node:fs').readFileSync(0, 'utf8').replace('= Object.freeze', '=\\n  Object.freeze'));`;
  const sample = project({
    'dprint.json': {},
    'node_modules/dprint/bin.cjs': dprint,
    'a.mjs': 'const SIZES = [1];\nconsole.log(SIZES.length);\n',
  });
  await sample.run('--write');
  expect(sample.read('a.mjs')).toContain('const SIZES =\n  Object.freeze([1]);');
});

test('a dprint that cannot load its plugins is started once, and one warning says so', async () => {
  const code = 'const SIZES = [1];\nconsole.log(SIZES.length);\n';
  const sample = project({
    'dprint.json': {},
    'node_modules/dprint/bin.cjs':
      "require('node:fs').appendFileSync('runs.txt', '.');\nconsole.error('No plugin');\nprocess.exit(12);",
    'a.mjs': code,
    'b.mjs': code,
  });
  const { stderr } = await sample.run('--write');
  expect([sample.read('runs.txt'), stderr.match(/not formatted: No plugin/g)?.length]).toEqual(['.', 1]);
});
