// Types that a framework's own checker sees, where our compiler sees `any`.
import { expect, test } from 'vitest';
import { application } from '../support/application.ts';

const vue = (script, template, attributes = '') =>
  `<script setup lang="ts"${attributes}>\n${script}\n</script>\n<template>${template}</template>`;
const svelte = (script, attributes = '') => `<script lang="ts"${attributes}>\n${script}\n</script>`;

test('Vue: what meets a prop in a template keeps its type', async () => {
  const app = application(['vue'], {
    'Page.vue': vue(
      `interface User { name: string; age: number; tags: Date[] }
defineProps<{ readonly sizes?: Date[]; readonly user: User; readonly field: 'name' }>();
const key = 'name' as const;
const FALLBACK: number[] = [1];
const ASSIGNED: string[] = ['a'];
const SHOWN: boolean[] = [true];`,
      `<p v-for="size in sizes ?? FALLBACK" @click="user.tags = ASSIGNED">{{ SHOWN.length }}</p><input v-model="user[key]" />`,
    ),
  });
  expect(await app.outcomes('-t', 'readonly-types')).toMatchObject({
    'number[]': 'template-type',
    'string[]': 'template-type',
    'boolean[]': 'changed',
    name: 'template-type',
    age: 'changed',
  });
});

test("Svelte: so does what meets a store's value", async () => {
  const app = application(['svelte'], {
    'Page.svelte': svelte(`import { writable } from 'svelte/store';
interface Settings { dark: boolean }
const settings = writable<Settings>({ dark: false });
const form = writable<{ readonly inner: { tags: Date[] } }>();
const ASSIGNED: string[] = ['a'];
const FALLBACK: number[] = [1];
export function reset(key: keyof Settings) {
  $settings[key] = false;
  $form.inner.tags = ASSIGNED;
  ($form.inner.tags ?? FALLBACK).length;
}`),
  });
  expect(await app.outcomes('-t', 'readonly-types')).toMatchObject({
    dark: 'template-type',
    'string[]': 'template-type',
    'number[]': 'template-type',
  });
});

test.each([
  ['vue', 'List.vue', (script) => vue(script, '', ' generic="Item extends Row, Other"')],
  ['svelte', 'List.svelte', (script) => svelte(script, ' generics="Item extends Row, Other"')],
])('%s: a type parameter stands for its constraint', async (framework, name, component) => {
  const app = application([framework], {
    'row.ts': 'export interface Row { readonly tags: string[]; readonly sizes: number[] }',
    [name]: component("import type { Row } from './row';\nfunction tag(row: Item) { row.tags.push('new'); }"),
  });
  expect(await app.outcomes('-t', 'readonly-types')).toEqual({ 'string[]': 'mutated', 'number[]': 'changed' });
});

test("a value that is held against a component's own type keeps its type", async () => {
  const app = application(['vue'], {
    'Child.vue': vue('defineProps<{ readonly rows: Date[] }>();', ''),
    'props.ts': "import Child from './Child.vue';\nexport type Props = InstanceType<typeof Child>['$props'];",
    'story.ts': `import type { Props } from './props';
const ROWS: string[] = ['a'];
const SIZES: number[] = [1];
export const args: Props = { rows: ROWS };
export const count: number = SIZES.length;`,
  });
  expect(await app.outcomes('-t', 'readonly-types')).toMatchObject({
    'string[]': 'template-type',
    'number[]': 'changed',
  });
});

test('Vue: a variable that is drawn stays one if it holds a literal list, and keeps a type that is compared', async () => {
  const app = application(['vue'], {
    'Page.vue': vue(
      "defineProps<{ size: 'xs' }>();\nlet history = [0];\nlet hidden = [0];\nlet usual = 'md';",
      '<p v-if="size === usual">{{ history }}</p>',
    ),
  });
  expect(await app.outcomes('-t', 'const-locals', '--write')).toEqual({
    history: 'framework-syntax',
    hidden: 'changed',
    usual: 'changed',
  });
  expect(app.read('Page.vue')).toContain("const usual: string = 'md';");
});

test('Angular: a loop that collects literals stays, since its list would get a narrower type', async () => {
  const app = application(['@angular/compiler', '@angular/core'], {
    'page.ts': `import { Component } from '@angular/core';
@Component({ template: "@for (state of states(); track state) { @if (state === 'mixed') {} }" })
export class Page {
  states() {
    const flags = [true, false];
    const states = [];
    for (const flag of flags) states.push(flag ? 'on' : 'off');
    return states;
  }
}`,
  });
  expect(await app.outcomes('-t', 'collect-loops')).toEqual({ states: 'template-type' });
});
