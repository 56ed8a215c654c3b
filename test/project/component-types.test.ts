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

test.each([
  [
    'a member behind a type guard',
    'vue',
    {
      'item.ts': `export interface Item { readonly id: number }
export interface Group extends Item { readonly members: string[] }
export declare function isGroup(item: Item): item is Group;`,
      'Page.vue': vue(
        "import { type Item, isGroup } from './item';\ndeclare const item: Item;",
        `<b v-if="isGroup(item)" @click="item.members.push('a')" />`,
      ),
    },
  ],
  [
    "a member under a loop's key",
    'vue',
    {
      'Page.vue': vue(
        'interface Board { readonly todo: string[] }\ndeclare const board: Board;',
        `<b v-for="(list, key) in board" @click="board[key].push('a')" />`,
      ),
    },
  ],
  [
    "a handler's callback",
    'vue',
    { 'Page.vue': vue('function search(done: (rows: string[]) => void) { done([]); }', '<Search @search="search" />') },
  ],
  [
    'an event of a component in a script',
    'vue',
    {
      'pick.ts':
        "import { defineComponent } from 'vue';\nexport default defineComponent({ emits: { pick: (rows: string[]) => rows.length > 0 } });",
      'Page.vue': vue("import Pick from './pick';", '<Pick />'),
    },
  ],
  [
    'a global property',
    'vue',
    {
      'cart.ts':
        "export interface Cart { readonly items: string[] }\ndeclare module 'vue' { interface ComponentCustomProperties { $cart: Cart } }",
      'Page.vue': `<template><b @click="$cart.items.push('a')" /></template>`,
    },
  ],
  [
    'a prop of a component that is loaded later',
    'vue',
    {
      'Child.vue': vue('defineProps<{ readonly rows: Date[] }>();', ''),
      'modal.ts': `import { defineAsyncComponent, h } from 'vue';
const Lazy = defineAsyncComponent(() => import('./Child.vue'));
const rows = (): string[] => [];
export const modal = h(Lazy, { rows: rows() });`,
    },
  ],
  [
    'a dispatched event',
    'svelte',
    {
      'Page.svelte': svelte(
        "import { createEventDispatcher } from 'svelte';\ncreateEventDispatcher<{ readonly pick: string[] }>();",
      ),
    },
  ],
  ['$$Props', 'svelte', { 'Page.svelte': svelte('interface $$Props { readonly rows: string[] }') }],
  [
    'a prop given to a constructor',
    'svelte',
    {
      'App.svelte': svelte(''),
      'main.ts':
        "import App from './App.svelte';\nconst rows = (): string[] => [];\nnew App({ props: { rows: rows() } });",
    },
  ],
])('the type of %s stays mutable', async (_, framework, files) => {
  expect(await application([framework], files).outcomes('-t', 'readonly-types')).toMatchObject({
    'string[]': 'template-type',
  });
});

test('Vue: a ref may have the name of a global', async () => {
  const page = vue(
    "import { ref } from 'vue';\nconst performance = ref<number[]>([]);",
    '<b @click="performance.push(1)" />',
  );
  expect(await application(['vue'], { 'Page.vue': page }).outcomes('-t', 'readonly-types')).toEqual({
    'number[]': 'mutated',
  });
});

test("Astro: so does what shows in a page's props", async () => {
  const app = application([], {
    'post.ts': 'export interface Post { readonly tags: string[] }',
    'Card.astro':
      "---\nimport type { Post } from './post';\ninterface Props { post: Post }\nconst { tags } = Astro.props.post;\ntags.sort();\n---\n<p />",
  });
  expect(await app.outcomes('-t', 'readonly-types')).toMatchObject({ 'string[]': 'template-type' });
});

test('Vue: the names of events get no mark', async () => {
  const app = application(['vue'], {
    'events.ts': 'export interface Events { close: [] }',
    'A.vue': vue("import type { Events } from './events';\ndefineEmits<Events>();", ''),
    'B.vue': vue('defineEmits<{ open: [] }>();\ndefineProps<{ size: number }>();', ''),
  });
  expect(await app.outcomes('-t', 'readonly-types')).toEqual({ size: 'changed' });
});

test('Vue: of what a composable gives, only the part that a template hands on keeps its type', async () => {
  const app = application(['vue'], {
    'use.ts': `export function useRows() {
  const rows: string[] = [];
  const count = (sizes: number[]) => sizes.length;
  return { rows, count };
}`,
    'Page.vue': vue(
      "import { useRows } from './use';\nconst { rows, count } = useRows();",
      '<Grid :rows="rows" />{{ count([1]) }}',
    ),
  });
  expect(await app.outcomes('-t', 'readonly-types')).toEqual({ 'string[]': 'template-type', 'number[]': 'changed' });
});
