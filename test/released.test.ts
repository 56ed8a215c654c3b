// What a user of the first release may have written or stored. Add to this file, but change nothing in it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { repositoryRoot } from './support/folders.ts';
import { STRICT, outcomesOf, project, start } from './support/project.ts';

const CART = `const PORTS = [80];
export class Cart {
  private lines: string[] = [];
  // immutify-ignore readonly-fields: set by the test harness
  private clock = Date.now();
  private count = 0;
  add(line: string) { this.lines.push(line); return PORTS.length + this.clock + this.count++; }
}
// immutify-ignore: any transform
const HOSTS = ['a'];
console.log(HOSTS);
`;
const DEFAULTS = [
  'param-reassign',
  'readonly-fields',
  'copy-returns',
  'freeze-constants',
  'const-locals',
  'copy-inputs',
];

const shop = (more = {}) =>
  project({
    'tsconfig.json': STRICT,
    'src/cart.ts': CART,
    'src/old.ts': '// immutify-ignore-file\nexport const OLD = [1];\n',
    ...more,
  });

test('ignore comments, and the JSON report', async () => {
  const report = await shop().report();
  expect(outcomesOf(report)).toEqual({
    PORTS: 'changed',
    lines: 'changed',
    clock: 'ignored',
    count: 'written',
    HOSTS: 'ignored',
    OLD: 'ignored',
  });
  expect(report).toMatchObject({
    version: 1,
    summary: {
      files: 2,
      filesChanged: 1,
      changed: 2,
      skipped: 4,
      written: false,
      transforms: { 'readonly-fields': { changed: 1 } },
      packages: { sample: { changed: 2 } },
      unanalysed: [],
    },
    errors: [],
  });
  expect(report.findings.find(({ name }) => name === 'count')).toMatchObject({
    transform: 'readonly-fields',
    file: 'src/cart.ts',
    line: 6,
    column: 11,
    status: 'skipped',
    message: expect.any(String),
    evidence: { file: 'src/cart.ts', line: 7 },
  });
});

test('flags and exit codes', async () => {
  const sample = shop().committed();
  const codeOf = async (...args) => (await sample.run(...args)).code;
  const choices = [
    '-t',
    'default,private-fields',
    '--public-api',
    '--no-unsafe',
    '-w',
    'sample',
    '--exclude',
    'old.ts',
  ];
  expect(await codeOf('--dry', '--explain', '--no-color', '--format', 'sarif', ...choices, 'src')).toBe(0);
  expect(await codeOf('--check')).toBe(1);
  expect(await codeOf('--no-such-flag')).toBe(2);
  expect(await codeOf('--commit', '--allow-dirty', '--test', 'git --version')).toBe(0);
  expect(await codeOf('--check', '--since', 'HEAD~1')).toBe(0);
  expect(sample.read('src/cart.ts')).toContain('private readonly lines');
});

const CONFIG = {
  transforms: ['readonly-fields', 'readonly-params'],
  publicApi: false,
  unsafe: false,
  exclude: ['old.ts'],
  test: 'npm test',
  overrides: [{ files: ['apps/**'], transforms: ['default'], unsafe: true }],
};

test.each([
  ['immutify.config.json', { $schema: './node_modules/immutify/schema.json', ...CONFIG }],
  ['package.json', { private: true, immutify: CONFIG }],
])('a config in %s', async (file, config) => {
  const sample = shop({ [file]: config, 'apps/a.ts': 'export const APP = [1];\n' });
  expect(await sample.outcomes()).toEqual({ lines: 'changed', clock: 'ignored', count: 'written', APP: 'changed' });
});

test("the API, and a transform under stock jscodeshift, at the package's paths", async () => {
  const sample = shop({
    'use.mjs': `import { ImmutifyError, audit, listTransforms, migrate } from 'immutify';
      import stock from 'immutify/transforms/const-locals';
      const { files: [file], summary, findings: [first], lineAt, packageOf } = await migrate({ paths: ['src'], transforms: ['all'], publicApi: true });
      console.log(JSON.stringify({
        file: [file.file, file.before.length < file.after.length, summary.written, lineAt(first), packageOf(file.file)],
        ratings: (await audit({ paths: ['src'] })).classes.map(({ name, rating }) => [name, rating]),
        defaults: listTransforms().filter(({ isDefault }) => isDefault).map(({ name }) => name),
        rejects: await migrate({ transforms: ['none'] }).catch((error) => error instanceof ImmutifyError),
        stock: typeof stock,
      }));`,
  });
  fs.mkdirSync(sample.path('node_modules'));
  fs.symlinkSync(repositoryRoot, sample.path('node_modules/immutify'), 'junction');
  expect(JSON.parse((await start([process.execPath, 'use.mjs'], sample.folder).done).stdout)).toEqual({
    file: ['src/cart.ts', true, false, 'const PORTS = [80];', 'sample'],
    ratings: [['Cart', 'mutable']],
    defaults: DEFAULTS,
    rejects: true,
    stock: 'function',
  });
  const jscodeshift = path.join(repositoryRoot, 'node_modules/jscodeshift/bin/jscodeshift.js');
  const transform = 'node_modules/immutify/dist/transforms/readonly-fields.js';
  await start(
    [process.execPath, jscodeshift, '--run-in-band', '-t', transform, '--extensions=ts', 'src'],
    sample.folder,
  ).done;
  expect(sample.read('src/cart.ts')).toBe(CART.replace('private lines', 'private readonly lines'));
});
