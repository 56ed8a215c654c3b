import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

/** What each layer may import, besides itself and src/model. */
const ALLOWED = {
  bin: ['src/cli', 'src/engine'],
  'src/cli': ['src/engine'],
  'src/engine': ['transforms', 'src/stock', 'src/syntax', 'src/analysis', 'src/project'],
  transforms: ['src/stock', 'src/syntax', 'types of src/analysis'],
  'src/stock': [],
  'src/syntax': [],
  'src/analysis': ['src/tools', 'src/project'],
  'src/tools': ['src/project'],
  'src/project': [],
  'src/model': [],
};

const layerOf = (file) => Object.keys(ALLOWED).find((layer) => file.startsWith(`${layer}/`));
const imports = Object.keys(ALLOWED).flatMap((layer) =>
  fs
    .readdirSync(layer, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.c?ts$/.test(name))
    .flatMap((name) => {
      const file = `${layer}/${name}`;
      const found = fs.readFileSync(file, 'utf8').matchAll(/\bimport(?: (type )?[^;']*? from |\()'([^']+)'/g);
      return [...found].map(([, isType, specifier]) => ({ file, layer, isType, specifier }));
    }),
);

test('imports run one way', () => {
  const local = imports.filter(({ specifier }) => specifier.startsWith('.'));
  const wrong = local.filter(({ file, layer, isType, specifier }) => {
    const target = layerOf(path.posix.join(path.dirname(file), specifier));
    const allowed = [layer, 'src/model', ...ALLOWED[layer]];
    return !allowed.includes(target) && !(isType && allowed.includes(`types of ${target}`));
  });
  expect(local.length).toBeGreaterThan(400);
  expect(wrong).toEqual([]);
});

test.each([
  [/^typescript\//, ['src/analysis']],
  [/^(?:@babel\/|jscodeshift$|recast$)/, ['transforms', 'src/stock', 'src/syntax']],
  [/^yargs/, ['src/cli']],
])('only some layers know %s', (library, layers) => {
  expect([...new Set(imports.filter(({ specifier }) => library.test(specifier)).map(({ layer }) => layer))]).toEqual(
    layers,
  );
});
