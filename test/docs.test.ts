import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { OPTIONS } from '../dist/src/cli/options.js';
import { listTransforms } from '../dist/src/index.js';
import { REASONS } from '../dist/src/model/reasons.js';
import { repositoryRoot } from './support/folders.ts';
import { STRICT, project, start } from './support/project.ts';

const read = (name) => fs.readFileSync(path.join(repositoryRoot, name), 'utf8');
const blocksIn = (name) =>
  [...read(name).matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code }));

test.each(listTransforms().map(({ name }) => name))(
  'the example for %s is what the transform does',
  async (transform) => {
    const [before, after] = blocksIn(`docs/transforms/${transform}.md`);
    const file = `example.${before.language}`;
    const sample = project({
      'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, target: 'es2023' } },
      [file]: before.code,
    });
    await sample.run('--write', '-t', transform);
    expect(sample.read(file)).toBe(after.code);
  },
);

test("the README's example is what a recommended run does", async () => {
  const lines = blocksIn('README.md')[0].code.split('\n');
  const without = (sign) =>
    `${lines
      .filter((line) => line[0] !== sign)
      .map((line) => line.slice(1))
      .join('\n')}console.log(PORTS, Cart.name);\n`;
  const sample = project({ 'tsconfig.json': STRICT, 'example.ts': without('+') });
  await sample.run('--write', '-t', 'recommended');
  expect(sample.read('example.ts')).toBe(without('-'));
});

test("the API page's example runs, and writes nothing", async () => {
  const source = 'export class A { private n = [1]; }\n';
  const sample = project({ 'src/a.ts': source, 'use.mjs': blocksIn('docs/api.md')[0].code }).link(
    'node_modules/immutify',
    repositoryRoot,
  );
  const { stdout } = await start([process.execPath, 'use.mjs'], sample.folder).done;
  expect([stdout, sample.read('src/a.ts')]).toEqual([
    `n changed\nsrc/a.ts ${source.length + 'readonly '.length}\n`,
    source,
  ]);
});

test("the CLI page's config is accepted, and it names every option", async () => {
  const config = blocksIn('docs/cli.md').find(({ language }) => language === 'json');
  expect(await project({ 'immutify.config.json': config.code, 'a.js': 'export const A = [1];\n' }).outcomes()).toEqual({
    A: 'changed',
  });
  expect(Object.keys(OPTIONS).filter((name) => !read('docs/cli.md').includes(`\`--${name}`))).toEqual([]);
});

test('the safety page has each reason code, with its verdict and sentence', () => {
  const rows = [...read('docs/safety.md').matchAll(/^\| `([\w-]+)` +\| (.*?) +\| (.*?) +\|$/gm)].map(
    ([, ...cells]) => cells,
  );
  expect(rows).toEqual(
    Object.entries(REASONS).map(([code, { verdict, sentence }]) => [
      code,
      verdict.replace('public-api', 'public API'),
      sentence,
    ]),
  );
});

test('links between pages lead somewhere', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs
      .readdirSync('docs', { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsIn = (page) =>
    read(page)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ /, '')
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (target.endsWith('.png') && fs.existsSync(target)) return [];
      return pages.includes(target) && (!anchor || anchorsIn(target).includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
