// A plain rewrite of each would still compile, but `probe` would have another type.
import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT, TSC, start } from '../support/project.ts';

const READ = "declare function read(as: 'text'): string;\ndeclare function read(as: string): object;\n";
const TABLE = 'declare const table: Record<string, any>;\n';

const PROGRAMS = {
  'local-picks-an-overload': `${READ}export function probe() { let as = 'text'; return read(as); }`,
  'parameter-picks-an-overload': `${READ}export function probe(as: string) { if (as) return 0; as = 'text'; return read(as); }`,
  'field-picks-a-branch': `declare function load<Raw extends boolean>(raw: Raw): Raw extends true ? number : string;
class Client { private raw = false; run() { return load(this.raw); } }
export const probe = new Client().run();`,
  'choice-of-numbers': 'export function probe(step: number) { step = step < 0 ? -1 : 1; return step; }',
  'choice-of-locals':
    "export function probe(isBack: boolean) { let back = 'b'; let slash = 's'; return isBack ? back : slash; }",
  'choice-of-fields': `class Toggle { private on = 'on'; private off = 'off'; label(isOn: boolean) { return isOn ? this.on : this.off; } }
export const probe = () => new Toggle().label(true);`,
  'narrower-result': 'export function probe(value: unknown) { value = JSON.stringify(value); return value; }',
  'field-from-field': `class Codec { private usual = 'json'; readonly format = this.usual; }
export const probe = [new Codec().format] as const;`,
  'list-of-any': `${TABLE}export function probe(ids: string[]) { ids = ids.map((id) => table[id]); return ids[0]; }`,
  'result-from-its-target': `declare function setting<Value = any>(key: string): Value;
export function probe(port: number) { port = setting('port') ?? port; return port + port; }`,
  'property-of-any': `function connect(options: { port?: number }) { options.port ??= JSON.parse('80'); return options.port; }
export const probe = () => connect({});`,
  'constructor-test':
    'export function probe(ids: string[] | number) { return ids.constructor === Array ? ids[0] : 1; }',
  'member-test': "export function probe(ids: Set<string> | number[]) { return 'add' in ids ? 1 : [...ids]; }",
  'generic-guard': `declare function is<Made>(value: unknown, maker: new () => Made): value is Made;
export function probe(ids: Set<string> | number) { return is(ids, Set) ? [...ids] : 1; }`,
  'spread-instance': `class Totals { net: number = 1; constructor() { console.log(this.net); } }
export const probe = Object.values({ ...new Totals() });`,
  'shape-in-a-condition': `class Row { code = 1; show() { return this.code; } }
declare const made: Row extends { code: infer Code } ? Code : 'none';
export const probe = [made][0];`,
};

test('no rewrite changes an inferred type silently', async () => {
  const files = Object.fromEntries(Object.entries(PROGRAMS).map(([name, text]) => [`${name}.ts`, `${text}\n`]));
  const options = { ...STRICT.compilerOptions, noEmit: false, declaration: true, emitDeclarationOnly: true };
  const app = project({ ...files, 'tsconfig.json': { compilerOptions: { ...options, outDir: 'dist' } } });
  const results = async () => {
    expect((await start([process.execPath, TSC], app.folder).done).stdout).toBe('');
    const probes = Object.keys(PROGRAMS).map((name) => [name, /probe.*: (.*);/.exec(app.read(`dist/${name}.d.ts`))[1]]);
    return Object.fromEntries(probes);
  };
  const before = await results();
  expect((await app.run('-t', 'all', '--write')).code).toBe(0);
  expect(app.read('list-of-any.ts')).toContain('const mappedIds: readonly string[] =');
  expect(await results()).toEqual(before);
});

test.each([
  ['Object.values', 'export function clear(box: Box) { for (const list of Object.values(box)) list.length = 0; }'],
  ['Object.entries', 'export function tidy(box: Box) { for (const [, list] of Object.entries(box)) list.sort(); }'],
  ['a result of any', 'function rowsOf(box: Box): any { return box.rows; }\nrowsOf({ rows: [] }).push(1);'],
  [
    'a method that takes less than its interface',
    `interface Step { run(rows: ReadonlyArray<number>): void }
const add: Step = { run(rows: Array<number>) { rows.push(1); } };
export const apply = (box: Box) => add.run(box.rows);`,
  ],
])('a list that is mutated through %s keeps its type', async (_, code) => {
  const app = project({ 'tsconfig.json': STRICT, 'a.ts': `export interface Box { rows: number[] }\n${code}\n` });
  expect(await app.outcomes('-t', 'readonly-types')).toMatchObject({ rows: 'changed', 'number[]': 'mutated' });
});

test('a member under Readonly is not marked again', async () => {
  const app = project({ 'tsconfig.json': STRICT, 'a.ts': 'export type A = Readonly<{ a: { b: 1 } }>;\n' });
  expect(await app.outcomes('-t', 'readonly-types')).toEqual({ b: 'changed' });
});

test('a JSDoc type under a computed key is left, and one in a union gets brackets', async () => {
  const app = project({
    'tsconfig.json': { compilerOptions: { ...STRICT.compilerOptions, strict: false, checkJs: true } },
    'a.js': `const keys = [Symbol()];
export class Store {
  constructor() {
    /** @type {Map<string, number>} */
    this[keys[0]] = new Map();
  }
  /** @param {string[] | string} names */
  put(names) { this[keys[0]].set(names[0], 1); }
}
`,
  });
  await app.run('-t', 'readonly-types', '--write');
  expect(app.read('a.js').match(/\{.*\}(?= (?:names )?\*\/)/g)).toEqual([
    '{Map<string, number>}',
    '{(readonly string[]) | string}',
  ]);
});
