import { expect, test } from 'vitest';
import { MODELS } from '../../dist/src/analysis/flow/builtins/builtins.js';
import { project } from '../support/in-process.ts';

// These have no model, so whatever is handed to them is unproven.
const UNMODELLED =
  /^(?:Array\.fromAsync|Object\.prototype\.__(?:define|lookup)[GS]etter__|JSON\.(?:isRawJSON|rawJSON))$/;

test('every method of the core built-ins has a model, or is listed as having none', () => {
  const owners = { Array, Map, Set, Date, Object, Reflect, JSON, Promise };
  const methodsOf = (prefix, holder = {}) =>
    Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([name, { value }]) =>
      typeof value === 'function' && name !== 'constructor' ? [`${prefix}.${name}`] : [],
    );
  const names = Object.entries(owners).flatMap(([name, owner]) => [
    ...methodsOf(name, owner),
    ...methodsOf(`${name}.prototype`, owner.prototype),
  ]);
  expect(names.length).toBeGreaterThan(150);
  expect(names.filter((name) => !MODELS.has(name) && !UNMODELLED.test(name))).toEqual([]);
});

test('an array is frozen exactly when the method called on it leaves it as it was', async () => {
  const methods = Object.getOwnPropertyNames(Array.prototype).filter(
    (name) => typeof [][name] === 'function' && name !== 'constructor',
  );
  const throwsWhenFrozen = (name) => {
    const argument = name === 'copyWithin' ? [0, 1] : [() => 0];
    try {
      Object.freeze([2, 1])[name](...argument);
      return false;
    } catch {
      return true;
    }
  };
  const source = methods.map((name) => `const ${name}_ = [2, 1];\n${name}_.${name}(() => 0);\n`).join('');
  const outcomes = await project({ 'main.mjs': `${source}const novel_ = [1];\nnovel_.notInventedYet();\n` }).outcomes();
  expect(outcomes).toEqual({
    ...Object.fromEntries(methods.map((name) => [`${name}_`, throwsWhenFrozen(name) ? 'mutated' : 'changed'])),
    novel_: 'escapes',
  });
});

test.each([
  "const saved = JSON.parse('[]'); saved.push(X); [].concat(saved)[0].a++;",
  "const saved = JSON.parse('[]'); saved.push(X); [saved].flat()[0].a++;",
  '[].concat({ 0: X, length: 1, [Symbol.isConcatSpreadable]: true })[0].a++;',
  '[].concat.call(X)[0].a++;',
  'const task = Promise.resolve(); task.state = X; Promise.resolve(task).state.a++;',
  "import path from 'node:path'; path.toNamespacedPath(X).a++;",
  "import assert from 'node:assert'; try { assert.equal(1, 2, new Error('', { cause: X })); } catch (e) { e.cause.a++; }",
  "import { inspect } from 'node:util'; inspect({ [inspect.custom]: (_, { own }) => own.a++ }, { own: X });",
  'Array.of.call(function () { return X; }, 1);',
  "'a'.match({ [Symbol.match]: () => X }).a++;",
  "'a'.split({ [Symbol.split]: (_, limit) => limit.a++ }, X);",
  '[{ toLocaleString: (_, options) => options.a++ }].toLocaleString([], X);',
  'JSON.stringify({ toJSON: () => X }, (_, value) => value.a++);',
])('a built-in that hands on its argument is followed: %s', async (code) => {
  const { X } = await project({ 'main.mjs': `const X = { a: 1 };\n${code}\n` }).outcomes();
  expect(X).toMatch(/mutated|escapes/);
});
