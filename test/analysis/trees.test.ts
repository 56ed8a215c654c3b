import fs from 'node:fs';
import path from 'node:path';
import { SyntaxKind } from 'typescript/ast';
import { API } from 'typescript/sync';
import { afterAll, expect, test } from 'vitest';
import { Forest, originalOf } from '../../dist/src/analysis/compiler/trees/forest.js';
import { PROPERTY_NAMES } from '../../dist/src/analysis/compiler/trees/schema.js';

const api = new API({ cwd: process.cwd() });
afterAll(() => api.close());

const METHODS = ['getStart', 'getText', 'getFullText', 'getWidth', 'getModifiers', 'getSourceFile'];
const isNode = (value) => typeof value?.forEachChild === 'function';

function childrenOf(node) {
  const children = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

function isSame(own, original) {
  if (isNode(original)) return own !== original && isNode(own) && originalOf(own) === original;
  if (!Array.isArray(original)) return own === original;
  const extras = ['length', 'pos', 'end', 'hasTrailingComma'];
  return (
    extras.every((name) => own?.[name] === original[name]) && [...original].every((item, at) => isSame(own[at], item))
  );
}

/** Compares all that can be read of each node with what the compiler's client gives. */
function differencesIn(name, text) {
  const parsed = api.createSourceFile(path.resolve(name), text);
  const nodes = [new Forest().fileFor(parsed.sourceFile)];
  const differences = [];
  for (const node of nodes) {
    const original = originalOf(node);
    const readings = [
      ...['kind', 'pos', 'end', 'parent', ...PROPERTY_NAMES.filter((property) => property in original)].map(
        (property) => [property, (from) => from[property]],
      ),
      ...METHODS.map((method) => [method, (from) => from[method]()]),
      ['children', childrenOf],
    ];
    for (const [what, read] of readings) {
      if (what === 'handleFileKey' || isSame(read(node), read(original))) continue;
      differences.push(`${name}:${node.pos} ${SyntaxKind[node.kind]}.${String(what)}`);
    }
    nodes.push(...childrenOf(node));
  }
  expect(nodes.length).toBeGreaterThan(1);
  return differences;
}

test('the nodes of every fixture read like the compiler’s own', () => {
  const inputs = fs
    .readdirSync('__testfixtures__', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.input\.[cm]?[jt]sx?$/.test(name));
  expect(inputs.length).toBeGreaterThan(20);
  const differences = inputs.flatMap((name) =>
    differencesIn(name, fs.readFileSync(`__testfixtures__/${name}`, 'utf8')),
  );
  expect(differences.filter((difference) => !/jsdoc-types.*\.body$/.test(difference))).toEqual([]);
});

// Once the client gets this right, `bodyGetter` can go.
test('but a function with a JSDoc type has its body, where the client gives the type', () => {
  const text = '/** @type {() => void} */\nfunction f() {}';
  const [own] = new Forest().fileFor(api.createSourceFile(path.resolve('a.js'), text).sourceFile).statements;
  expect([own.body.getText(), originalOf(own).body.kind]).toEqual(['{}', SyntaxKind.FunctionType]);
});

test.each([
  [
    'text beyond ASCII',
    'a.ts',
    "/* é😀 */ const größe = { 'ключ': `😀${1}ü`, \\u0061b: '\\ud800', '\\xe9': '\ufeff' }; größe.ab;",
  ],
  [
    'JSX text that looks like a comment',
    'a.tsx',
    'const a = <b x="é" {...c}> /* text */ // text\n {/* comment */} <></></b>;',
  ],
  [
    'types made of JSDoc',
    'a.js',
    '/** @typedef {{ a: 1 }} T\n * @import { U } from "u" */\n/** @param {T} [t]\n * @returns {U} */\nfunction f(t) { return /** @type {U} */ (t); }\nmodule.exports = f;',
  ],
  ['missing nodes and empty lists', 'a.ts', '#!/bin/sh\nconst = ; f(); [,,]; class {} a.;\n// end'],
  ['a long list', 'a.ts', `f(${'-a, '.repeat(40)});`],
  ['an empty file', 'a.ts', ''],
])('so do those with %s', (_, name, text) => {
  expect(differencesIn(name, text)).toEqual([]);
});
