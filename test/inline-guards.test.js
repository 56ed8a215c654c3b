import vm from 'node:vm';
import * as ts from 'typescript/ast';
import { expect, test } from 'vitest';
import { withInlineGuards } from '../scripts/inline-guards.mjs';

test('every guard that the bundle inlines accepts the same kinds as before', () => {
  const kinds = Object.values(ts.SyntaxKind).filter((kind) => typeof kind === 'number');
  const inlined = Object.entries(ts)
    .filter(([, original]) => typeof original === 'function')
    .map(([name, original]) => ({ name, original, code: withInlineGuards(`(node) => ts.${name}(node)`) }))
    .filter(({ code }) => !code.includes('ts.'));
  expect(inlined.map(({ name }) => name)).toEqual(expect.arrayContaining(['isIdentifier', 'isAccessExpression']));
  for (const { name, original, code } of inlined) {
    const acceptedBy = (guard) => [name, kinds.filter((kind) => guard({ kind }))];
    expect(acceptedBy(vm.runInThisContext(code))).toEqual(acceptedBy(original));
  }
});

test('an inlined guard keeps its precedence', () => {
  const isOther = vm.runInThisContext(withInlineGuards('(node) => !ts.isAccessExpression(node)'));
  expect(isOther({ kind: ts.SyntaxKind.ElementAccessExpression })).toBe(false);
  expect(isOther({ kind: ts.SyntaxKind.Block })).toBe(true);
});

test.each(['ts.isAccessExpression(next())', 'other.isBlock(node)', 'ts[isBlock](node)', 'nodes.filter(ts.isBlock)'])(
  '%s stays a call',
  (code) => expect(withInlineGuards(code)).toBe(code),
);
