import { describe, expect, test } from 'vitest';
import { application } from '../support/application.ts';
import { STRICT, outcomesOf, project } from '../support/project.ts';

describe('Vue', () => {
  const page = `<template>
  <li v-for="size in READ" :key="size" :class="CLASSES" @click="count++; PUSHED.push(size)">{{ title }}</li>
  <input ref="field" v-model="BOUND.name" />
  <p v-for="row in ROWS" @click="row.n = 1" />
  <Reader :items="SHOWN" :other="FALLS_THROUGH" />
  <Writer :items="SORTED" />
  <b @click="chosen = KEPT" />
</template>
<script setup>
import { ref } from 'vue'
import Reader from './Reader.vue'
import Writer from './Writer.vue'
const READ = ['s']
const CLASSES = ['wide']
const PUSHED = []
const BOUND = { name: '' }
const ROWS = [{ n: 0 }]
const SHOWN = ['a']
const FALLS_THROUGH = ['a']
const SORTED = ['b', 'a']
const KEPT = ['k']
const REACTIVE = ['r']
const chosen = ref(REACTIVE)
let title = 'Sizes'
let count = 0
let field = null
</script>
`;
  const children = {
    'Reader.vue': `<script setup>defineProps(['items'])</script><template>{{ items.join() }}</template>`,
    'Writer.vue': `<script setup>const props = defineProps({ items: Array })</script><template><a @click="props.items.sort()" /></template>`,
  };

  test('a template reads, writes and passes values as code does, and only the script is edited', async () => {
    const app = application(['vue'], { 'Page.vue': page, ...children }).committed();
    const report = await app.report('--commit');
    expect(outcomesOf(report)).toEqual({
      READ: 'changed',
      CLASSES: 'changed',
      SHOWN: 'changed',
      ROWS: 'changed',
      title: 'changed',
      PUSHED: 'mutated',
      BOUND: 'mutated',
      SORTED: 'mutated',
      count: 'reassigned',
      field: 'reassigned',
      FALLS_THROUGH: 'escapes',
      KEPT: 'escapes',
      REACTIVE: 'escapes',
    });
    expect(report.findings.find(({ name }) => name === 'BOUND')).toMatchObject({
      file: 'Page.vue',
      line: 16,
      evidence: { file: 'Page.vue', line: 3 },
    });
    const frozen = (text, name) => text.replace(new RegExp(`(?<=const ${name} = ).*`), 'Object.freeze($&)');
    const expected = ['READ', 'CLASSES', 'SHOWN', 'ROWS'].reduce(frozen, page.replace('let title', 'const title'));
    expect(app.git('show', 'HEAD:Page.vue').replaceAll('/* @__PURE__ */ ', '')).toBe(expected);
    expect((await app.run('--check')).code).toBe(0);
  });

  test('a type changes unless a template mutates it, or hands it to a type that cannot be seen', async () => {
    const app = application(['vue'], {
      'Page.vue': `<script setup lang="ts">
import { ref } from 'vue';
interface Form { typed: string; shown: string }
const form = ref<Form>({ typed: '', shown: '' });
const listed = ref<string[]>([]);
const grown = ref<number[]>([]);
const handed = ref<boolean[]>([]);
defineProps<{ readonly given: Date[] }>();
</script>
<template>
  <input v-model="form.typed" v-for="name in listed" @click="grown.push(1)" />{{ form.shown }}
  <Chart :flags="handed" />
</template>`,
    });
    expect(await app.outcomes('-t', 'readonly-types')).toEqual({
      typed: 'written',
      shown: 'changed',
      'string[]': 'changed',
      'number[]': 'mutated',
      'boolean[]': 'template-type',
      'Date[]': 'template-type',
    });
  });

  test('aliases and automatic imports are followed from a generated tsconfig', async () => {
    const app = application(['vue'], {
      '.gitignore': 'node_modules\n.generated',
      'tsconfig.json': { files: [], references: [{ path: './.generated/tsconfig.json' }] },
      '.generated/tsconfig.json': {
        compilerOptions: { ...STRICT.compilerOptions, paths: { '#shared': ['../app/shared.ts'] } },
        include: ['../app/**/*', './all.d.ts'],
      },
      '.generated/all.d.ts': '/// <reference path="types/imports.d.ts" />',
      '.generated/types/imports.d.ts':
        "declare global { const names: typeof import('../../app/state').names }\nexport {}",
      'app/shared.ts': 'export interface Choice { extra?: number }',
      'app/state.ts': 'export const names: string[] = [];',
      'app/Page.vue': `<script setup lang="ts">
import type { Choice } from '#shared';
const choice: Choice = {};
choice.extra = 1;
</script><template><List :items="names" /></template>`,
    });
    expect(await app.outcomes('-t', 'readonly-types')).toEqual({ extra: 'written', 'string[]': 'template-type' });
  });

  test('a component that does not parse gets one line, and the rest is done', async () => {
    const app = application(['vue'], { 'Bad.vue': '<template>\n<p>\n</template>', 'a.ts': 'export let one = 1;' });
    const { code, stderr } = await app.run('--write');
    expect([code, app.read('a.ts')]).toEqual([2, 'export const one: number = 1;']);
    expect(stderr).toMatch(/^Bad\.vue:2:1: error: Element is missing end tag/m);
  });

  test('without the compiler, one line says what to install, and what components use is unproven', async () => {
    const using = `<script setup>import { SIZES } from './a.js'</script>`;
    const app = project({ 'A.vue': using, 'B.vue': using, 'a.js': 'export const SIZES = [1];' });
    const { stdout, stderr } = await app.run('--format', 'json');
    expect(outcomesOf(JSON.parse(stdout))).toEqual({ SIZES: 'unanalysed-file' });
    expect(stderr.match(/Install vue/g)).toHaveLength(1);
  });
});

test('Svelte: bindings, props, stores and runes keep their declarations', async () => {
  const app = application(['svelte'], {
    'Old.svelte': `<script context="module">
  const READ = ['a'];
</script>
<script>
  export let hint = '';
  let label = 'Name';
  let text = '';
  let element = null;
  let doubled = 0;
  const EDITED = ['x'];
  $: doubled = text.length * 2;
</script>
{#each READ as name, index (name)}{name}{index}{:else}{label}{/each}
{#each EDITED as word}<input bind:value={word} />{/each}
<input bind:value={text} bind:this={element} placeholder={hint} />{doubled}
<style lang="scss">$gap: 1px; p { margin: $gap; }</style>`,
    'New.svelte': `<script lang="ts">
  import List from './List.svelte';
  let open = $state(false);
  const SHOWN = ['a'];
  const GROWN = ['a'];
  const load = async () => 1;
</script>
{#snippet row(name: string)}{@const size = name.length}{size}{open}{/snippet}
{#await load() then value}{@render row('a')}{value}{:catch error}{error}{/await}
<List shown={SHOWN} grown={GROWN} />`,
    'List.svelte': `<script lang="ts">
  const { shown, grown }: { shown: readonly string[]; grown: string[] } = $props();
</script>
<button onclick={() => grown.push('b')}>{shown.join()}</button>`,
  });
  expect(await app.outcomes()).toEqual({
    READ: 'changed',
    label: 'changed',
    SHOWN: 'changed',
    hint: 'framework-syntax',
    open: 'framework-syntax',
    text: 'reassigned',
    element: 'reassigned',
    doubled: 'reassigned',
    EDITED: 'mutated',
    GROWN: 'mutated',
  });
});

test('Angular: a field is read-only unless code, a template or the framework assigns it', async () => {
  const app = application(['@angular/compiler', '@angular/core'], {
    'panel.html': `@for (tab of tabs; track tab) { <a (click)="open = !open; draft.name = tab" [(size)]="size">{{ title }}</a> }`,
    'panel.ts': `import { Component, Input, signal } from '@angular/core';
class Draft { name = ''; id = 1; }
@Component({ templateUrl: './panel.html', inputs: ['listed'], host: { '(focus)': 'focused = true' } })
export class Panel {
  @Input() label = '';
  listed = '';
  count = signal(0);
  title = 'Panel';
  open = false;
  size = 1;
  focused = false;
  draft = new Draft();
  private names: string[] = [];
  get tabs() { return this.names; }
}`,
  });
  expect(await app.outcomes()).toEqual({
    count: 'changed',
    title: 'changed',
    draft: 'changed',
    id: 'changed',
    names: 'changed',
    label: 'decorated',
    listed: 'decorated',
    open: 'written',
    size: 'written',
    focused: 'written',
    name: 'possibly-written',
    tabs: 'identity-used',
  });
});

test('Angular: a constant is frozen if its template only reads it', async () => {
  const cases = {
    LOOPED: ['@for (row of looped; track row) { {{ row.id }} {{ looped.length }} }', 'changed'],
    REPEATED: ['<b *ngFor="let row of repeated; let n = index" [id]="row.id">{{ n }}</b>', 'changed'],
    JOINED: ['<b (click)="joined.join()"></b>', 'mutated', '{ n: 0, join() { this.n++; } }'],
    SEARCHED: ['@if (searched.join() !== "") {}', 'changed'],
    ALIASED: ['@if (aliased; as list) { <b (click)="list.pop()"></b> }', 'mutated'],
    GUARDED: ['<b *ngIf="guarded as list" (click)="list.pop()"></b>', 'mutated'],
    NAMED: ['@let list = named; <b (click)="list.pop()"></b>', 'escapes'],
    PASSED: ['<x-list [rows]="passed ?? []" />', 'escapes'],
    PIPED: ['{{ piped | ordered }}', 'escapes'],
    SORTED: ['{{ this.sorted.sort() }}', 'mutated'],
    STORED: ['<b (click)="stored[0] = null"></b>', 'mutated'],
    BOUND: ['<x-list [(row)]="bound[0]" />', 'escapes'],
    REFERRED: ['{{ referred.length }} <x-list #child (click)="child.referred.pop()" />', 'escapes'],
    QUERIED: ['{{ queried.length }}', 'possibly-mutated'],
    HELD: ['{{ held.length }} <x-held #child (click)="child[key].pop()" />', 'escapes'],
    INJECTED: ['{{ injected.length }}', 'escapes'],
    HEARD: ['{{ heard.length }}', 'escapes'],
  };
  const files = Object.entries(cases).map(([name, [template, , value = '[{ id: 1 }]']]) => [
    `${name}.ts`,
    `import { Component, HostListener } from '@angular/core';
const ${name} = ${value};
@Component({ selector: 'x-${name.toLowerCase()}', template: '${template}' })
export class Panel${name} {
  readonly ${name.toLowerCase()} = ${name};
  @HostListener('click', ['heard']) hear(list: unknown[]) { list.pop(); }
}`,
  ]);
  const app = application(['@angular/compiler', '@angular/core'], {
    ...Object.fromEntries(files),
    'inject.ts': `import { inject } from '@angular/core';
import { PanelINJECTED } from './INJECTED';
export const drop = () => Object.values(inject(PanelINJECTED)).forEach((list: any) => list.pop());`,
    'query.ts': "import { viewChild } from '@angular/core';\nexport const drop = () => viewChild('a')().queried.pop();",
  });
  expect(await app.outcomes('-t', 'freeze-constants')).toEqual(
    Object.fromEntries(Object.entries(cases).map(([name, [, outcome]]) => [name, outcome])),
  );
});

test("MDX's imports and expressions are code, where its compiler is installed", async () => {
  const app = application(['@mdx-js/mdx'], {
    'guide.mdx': `import { COUNTED, PUSHED, PASSED, SPREAD, OFFERED, NAMED } from './a.js';
export const meta = OFFERED;

NAMED is a word. {/* NAMED */} There are {COUNTED.length} and {PUSHED.push(2)}.

<List items={PASSED} {...{ SPREAD }} />
`,
    'odd.mdx': "import { ODD } from './a.js';\n\n## Title {#id}\n",
    'a.js':
      'export const COUNTED = [1], PUSHED = [1], PASSED = [1], SPREAD = [1], OFFERED = [1], NAMED = [1], ODD = [1];',
  });
  const { findings, errors } = await app.report();
  expect([errors, outcomesOf({ findings })]).toEqual([
    [],
    {
      COUNTED: 'changed',
      NAMED: 'changed',
      PUSHED: 'mutated',
      PASSED: 'escapes',
      SPREAD: 'escapes',
      OFFERED: 'escapes',
      ODD: 'unanalysed-file',
    },
  ]);
  expect(findings.find(({ name }) => name === 'PASSED').evidence).toMatchObject({ file: 'guide.mdx', line: 6 });
});

test("Astro's front matter is read, and an example in MDX is prose", async () => {
  const app = project({
    'page.astro': `---\nimport { COUNTED, HANDED } from './a.js';\nconst count = COUNTED.length;\n---\n<List items={HANDED} n={count} />`,
    'guide.mdx': "import { LIVE } from './a.js';\n\n```js\nimport { SHOWN } from './a.js';\nSHOWN.push(1);\n```\n",
    'a.js': 'export const COUNTED = [1], HANDED = [1], LIVE = [1], SHOWN = [1];',
  });
  expect(await app.outcomes()).toEqual({
    COUNTED: 'changed',
    SHOWN: 'changed',
    HANDED: 'escapes',
    LIVE: 'unanalysed-file',
  });
});

describe('ways in which a template changes a value', () => {
  const vue = (script, template) => `<script setup>\n${script}\n</script>\n<template>${template}</template>`;

  test('Vue', async () => {
    const app = application(['vue'], {
      'Page.vue': vue(
        `import Mixed from './Mixed.vue'
import Checked from './Checked.vue'
const SHADOWED = { kids: [], open: false }
const CALLED = [1, 2]
const THROUGH_THIS = [1]
const VALIDATED = [2, 1]
const FILLED = []
let element = null
let looped = 0
let shown = 1`,
        `<i v-for="SHADOWED in [SHADOWED]" @click="SHADOWED.open = true" />
<b @click="CALLED.reverse" :ref="'element'" /><u @click="for (looped of [1]);">{{ shown }}</u>
<a v-for="n in 2" ref="FILLED" /><Mixed :items="THROUGH_THIS" /><Checked :items="VALIDATED" />`,
      ),
      'Mixed.vue': vue("defineOptions({ created() { this.items.push(1) } })\ndefineProps(['items'])", '<i />'),
      'Checked.vue': vue('defineProps({ items: { validator: (list) => list.sort().length > 0 } })', '<i />'),
      'Reserved.vue': vue("defineProps(['class'])\nlet label = 1", '<i :class="class">{{ label }}</i>'),
      'Options.vue': `<script>
const COMPUTED = ['r']
export default { computed: { tags: () => COMPUTED }, methods: { count: () => COMPUTED.length } }
</script><template><i @click="tags.push('x')" /></template>`,
    });
    expect(await app.outcomes()).toEqual({
      SHADOWED: 'mutated',
      CALLED: 'mutated',
      FILLED: 'escapes',
      THROUGH_THIS: 'escapes',
      VALIDATED: 'escapes',
      COMPUTED: 'escapes',
      tags: 'escapes',
      element: 'reassigned',
      looped: 'reassigned',
      shown: 'changed',
      label: 'changed',
    });
  });

  test("Vue, through a slot's vnodes", async () => {
    const app = application(['vue'], {
      'Page.vue': vue(
        "import Tab from './Tab.vue'\nimport Tabs from './Tabs.vue'\nconst META = { on: false }",
        '<Tabs><Tab :meta="META" /></Tabs>',
      ),
      'Tab.vue': vue("defineProps(['meta'])", '{{ meta.on }}'),
      'Tabs.vue': vue("import { useSlots } from 'vue'\nuseSlots().default()[0].props.meta.on = true", '<slot />'),
    });
    expect(await app.outcomes()).toEqual({ META: 'escapes' });
  });

  test('Svelte', async () => {
    const app = application(['svelte'], {
      'Old.svelte': `<script>
  import Card from './Card.svelte';
  const data = { n: 0 };
  let item = 1;
</script>
{#await data then data}<button on:click={() => data.n++}>x</button>{/await}
<Card let:item let:class><button slot="foot" on:click={() => item++}>{item}</button></Card>`,
      'Card.svelte': '<slot item={1} /><slot name="foot" />',
      'New.svelte': `<script>
  const STEPS = ['a', 'b'];
  const first = $derived(STEPS[0]);
</script>{first}`,
    });
    expect(await app.outcomes()).toEqual({ data: 'mutated', item: 'reassigned', STEPS: 'changed' });
  });

  test('Angular', async () => {
    const app = application(['@angular/compiler', '@angular/core'], {
      'flags.ts': `import { Component } from '@angular/core';
class Flags { bold = false; }
@Component({ template: '<b (click)="flags[key()] = true"></b>' })
export class Toolbar { readonly flags = new Flags(); key() { return 'bold' as const; } }`,
      'hidden.ts': `import { Component } from '@angular/core';
const template = '<b (click)="open = true"></b>';
@Component({ template })
export class Hidden { open = false; }`,
      'bound.ts': `import { Component, signal } from '@angular/core';
@Component({ template: '<input [(value)]="text" />' })
export class Bound { text = signal(''); }`,
    });
    expect(await app.outcomes()).toEqual({ open: 'unanalysed-file', text: 'changed', bold: 'possibly-written' });
  });
});

test('Angular: a field that a subclass shows in its template keeps its wide type', async () => {
  const app = application(['@angular/compiler', '@angular/core'], {
    'base.ts': "export class Base { protected mode = 'a'; }",
    'page.ts': `import { Component } from '@angular/core';
import { Base } from './base';
@Component({ template: "@if (mode === 'b') {}" })
export class Page extends Base {}`,
  });
  await app.run('--write');
  expect(app.read('base.ts')).toContain("readonly mode: string = 'a'");
});

test('Svelte: a reactive statement and a derived value run later, and again', async () => {
  const app = application(['svelte'], {
    'log.js': `export class Log { #lines = []; add(line) { this.#lines.push(line); } getLines() { return this.#lines; } }
export class History { #entries; constructor(entries) { this.#entries = entries; } add() { this.#entries.push(1); } }`,
    'Old.svelte': `<script>
  import { History, Log } from './log.js';
  export let count;
  const [log, past] = [new Log(), 0];
  const shared = [];
  $: log.add(count);
  const lines = log.getLines();
  $: total = lines.length + past;
  $: new History(shared).add(count);
</script>`,
    'New.svelte': `<script>
  let count = $state(0);
  const stats = { renders: 0 };
  function visit(counts, next) { counts.renders += 1; return counts.renders + next; }
  const shown = $derived(visit(stats, count));
</script>`,
  });
  expect(await app.outcomes('-t', 'copy-returns,copy-inputs,copy-arguments')).toEqual({
    getLines: 'held-across-change',
    entries: 'shared-with-caller',
    counts: 'observed',
  });
});
