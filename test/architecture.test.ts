import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { listTransforms } from '../dist/src/index.js';
import { reachableFrom } from '../dist/src/model/maps.js';

/** Imports run down this list, never up. */
const LAYERS = [
  'bin',
  'src/cli',
  'src/engine',
  'transforms',
  'src/stock',
  'src/syntax',
  'src/analysis',
  'src/tools',
  'src/project',
  'src/model',
];

const layerOf = (file) => LAYERS.find((layer) => file.startsWith(`${layer}/`));
const files = LAYERS.flatMap((layer) =>
  fs
    .readdirSync(layer, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.c?ts$/.test(name))
    .map((name) => `${layer}/${name.replaceAll(path.sep, '/')}`),
);
const specifiersIn = (file) =>
  [...fs.readFileSync(file, 'utf8').matchAll(/\bimport(?: [^;']*? from |\()'([^']+)'/g)].map(
    ([, specifier]) => specifier,
  );
const imports = new Map(
  files.map((file) => [
    file,
    specifiersIn(file)
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => path.posix.join(path.posix.dirname(file), specifier)),
  ]),
);
const edges = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));

test('imports run one way', () => {
  expect(edges.length).toBeGreaterThan(400);
  expect(edges.filter(([file, target]) => LAYERS.indexOf(layerOf(target)) < LAYERS.indexOf(layerOf(file)))).toEqual([]);
});

test('no import leads back, not even of a type', () => {
  const next = (file) => imports.get(file) ?? [];
  expect(files.filter((file) => reachableFrom(next(file), next).has(file))).toEqual([]);
});

test('a transform imports from no other', () => {
  const names = listTransforms().map(({ name }) => name);
  const ownerOf = (file) => names.find((name) => file.startsWith(`transforms/${name}/`));
  const isBelow = (file) => ownerOf(file) || file.startsWith('transforms/shared/');
  expect(
    edges.filter(([file, target]) => isBelow(file) && ownerOf(target) && ownerOf(target) !== ownerOf(file)),
  ).toEqual([]);
});

test.each([
  [/^typescript\//, ['src/engine', 'transforms', 'src/analysis']],
  [/^(?:@babel\/|jscodeshift$|recast$)/, ['transforms', 'src/syntax']],
  [/^yargs/, ['src/cli']],
])('only some layers know %s', (library, layers) => {
  const knowing = files.filter((file) => specifiersIn(file).some((specifier) => library.test(specifier)));
  expect([...new Set(knowing.map(layerOf))]).toEqual(layers);
});
