import path from 'node:path';
import { SyntaxKind } from 'typescript/ast';
import { API } from 'typescript/sync';
import { afterAll, expect, test } from 'vitest';
import { withTrueBodies } from '../../dist/src/analysis/compiler/trees.js';

const api = new API({ cwd: process.cwd() });
afterAll(() => api.close());

// Once the client gets this right, `withTrueBodies` can go.
test('a function with a JSDoc type gets its body, where the client gives the type', () => {
  const { sourceFile } = api.createSourceFile(path.resolve('a.js'), '/** @type {() => void} */\nfunction f() {}');
  expect(sourceFile.statements[0].body.kind).toBe(SyntaxKind.FunctionType);
  expect(withTrueBodies(sourceFile).statements[0].body.getText()).toBe('{}');
});
