import fs from 'node:fs';
import path from 'node:path';
import { parse } from '@babel/parser';
import { traverseFast } from '@babel/types';
import * as ts from 'typescript/ast';

const IMPORT = "import * as ts from 'typescript/ast';";
const SOURCES = new Map(
  Object.entries(ts).flatMap(([name, value]) => (typeof value === 'function' ? [[name, value.toString()]] : [])),
);
const KIND_TESTS =
  /^function \w+\(node\) \{\s*return (node\.kind === SyntaxKind\.\w+(?:\s*\|\| node\.kind === SyntaxKind\.\w+)*);\s*\}$/;

/** A run calls guards such as `ts.isBlock` a million times, mostly from code that V8 has not optimised yet. */
export function inlineGuards(folder) {
  return {
    name: 'inline-guards',
    setup(build) {
      build.onLoad({ filter: /\.js$/ }, ({ path: file }) => {
        const code = file.startsWith(folder + path.sep) ? fs.readFileSync(file, 'utf8') : '';
        return code.includes(IMPORT) ? { contents: withInlineGuards(code) } : undefined;
      });
    },
  };
}

/** Replaces the calls whose argument is a plain name, which reads the same however often it is written. */
export function withInlineGuards(code) {
  const edits = [];
  traverseFast(parse(code, { sourceType: 'module' }), ({ type, callee, arguments: args, start, end }) => {
    if (type !== 'CallExpression' || callee.object?.name !== 'ts' || callee.computed) return;
    const tests = KIND_TESTS.exec(SOURCES.get(callee.property.name) ?? '')?.[1];
    if (tests && args.length === 1 && args[0].type === 'Identifier')
      edits.push({ start, end, text: testsOn(args[0].name, tests) });
  });
  const lastFirst = edits.toSorted((left, right) => right.start - left.start);
  return lastFirst.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
}

function testsOn(name, tests) {
  const kinds = [...tests.matchAll(/SyntaxKind\.(\w+)/g)].map(([, kind]) => ts.SyntaxKind[kind]);
  return `(${kinds.map((kind) => `${name}.kind === ${kind}`).join(' || ')})`;
}
