import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

const KIND = "type Kind<T> = T extends unknown[] ? 'list' : 'other';\n";

const outcomesFor = (files) => project({ 'tsconfig.json': STRICT, ...files }).outcomes('-t', 'readonly-types');

test('only the argument that reaches a condition stays mutable', async () => {
  const outcomes = await outcomesFor({
    'a.ts': `${KIND}type Inner<T> = T extends Promise<infer Value> ? Kind<Value> : never;
interface Tagged<Seen, Free> { readonly kind: Inner<Seen>; readonly free: Free }
declare function tag<Seen, Free>(free: Free, seen: Seen): readonly Kind<Seen>[];
export let written: Tagged<Promise<string[]>, number[]> | undefined;
export const call = (free: boolean[], seen: bigint[]) => tag(free, seen).length;
`,
  });
  expect(outcomes).toEqual({
    'string[]': 'inference-changes',
    'number[]': 'changed',
    'boolean[]': 'changed',
    'bigint[]': 'inference-changes',
  });
});

test('a namesake of such a type, and the rest of its module, are free', async () => {
  const outcomes = await outcomesFor({
    'kinds.ts': `export ${KIND}export type Seen = string[];\nexport type Unseen = number[];\n`,
    'a.ts': `import type * as kinds from './kinds';
type Kind<T> = { readonly value: T };
export let told: kinds.Kind<kinds.Seen> | undefined;
export let free: Kind<boolean[]> | undefined;
`,
  });
  expect(outcomes).toEqual({ 'string[]': 'inference-changes', 'number[]': 'changed', 'boolean[]': 'changed' });
});

test('a generic function that returns a conditional type compares nothing exactly', async () => {
  const outcomes = await outcomesFor({
    'a.ts': `interface Box { size: number }
export type Open = <T>(value: T) => T extends Box ? 1 : 2;
`,
  });
  expect(outcomes).toEqual({ size: 'changed' });
});

test('a mark inside an argument does not send a call to another overload', async () => {
  const outcomes = await outcomesFor({
    'a.ts': `interface Cell<T> { readonly read: () => T }
declare function split(cell: Cell<unknown[]>): 1;
declare function split(cell: Cell<unknown>): 2;
export const run = (cell: Cell<string[]>, other: Cell<number[]>) => [split(cell), other].length;
`,
  });
  expect(outcomes).toEqual({ 'string[]': 'inference-changes', 'number[]': 'changed' });
});

test('a condition sees only as many members deep as its operand picks', async () => {
  const outcomes = await outcomesFor({
    'a.ts': `${KIND}interface Payload { readonly names: string[] }
interface Events { readonly saved: number[]; readonly sent: Payload }
type Kinds<Map> = { readonly [Key in keyof Map]: Kind<Map[Key]> };
type Deep<T> = T extends unknown[] ? 1 : { readonly [Key in keyof T]: Deep<T[Key]> };
export let kinds: Kinds<Events> | undefined;
export let deep: Deep<{ readonly a: { readonly b: { readonly c: boolean[] } } }> | undefined;
`,
  });
  expect(outcomes).toEqual({
    'string[]': 'changed',
    'number[]': 'inference-changes',
    'boolean[]': 'inference-changes',
  });
});

test("a condition in a parameter's type is left to the compiler", async () => {
  const outcomes = await outcomesFor({
    'a.ts': `${KIND}declare function check<T>(value: T, options: { readonly kind?: Kind<T> }): void;
export const run = (free: string[], told: number[]) => [check(free, {}), check(told, { kind: 'list' })].length;
`,
  });
  expect(outcomes['string[]']).toBe('changed');
  expect(outcomes['number[]']).not.toBe('changed');
});
