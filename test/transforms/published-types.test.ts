// A change inside a package must not show in the types that its consumers see.
import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

const CHECKED = { compilerOptions: { ...STRICT.compilerOptions, strict: false, allowJs: true, checkJs: true } };

test('what a package shows in a shorthand property, or in a field that a method assigns, waits for --public-api', async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: { '.': './index.ts', './box': './box.js' } },
    'tsconfig.json': CHECKED,
    'index.ts': `function names(): string[] { return []; }
function flags(): boolean[] { return []; }
function dates(): Date[] { return []; }
export const api = { names };
export class Panel { flags; constructor() { this.flags = flags(); } show() { console.log(dates()); } }`,
    'box.js': 'export class Box {\n  constructor() {\n    /** @type {number[]} */\n    this.sizes = [];\n  }\n}\n',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toMatchObject({
    'string[]': 'public-api',
    'boolean[]': 'public-api',
    'number[]': 'public-api',
    'Date[]': 'changed',
  });
});

test("a published parameter's members wait too, and so does a parameter whose type is handed back", async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': `export function connect(options: { port: number }, hosts: string[]): void { console.log(options, hosts); }
export function checked(sizes: number[]): typeof sizes { return sizes; }`,
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({
    port: 'public-api',
    'string[]': 'changed',
    'number[]': 'public-api',
  });
});

test("a constructor's parameter that gives a published field its type waits for --public-api", async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': 'export class Client { hosts; constructor(hosts: string[]) { this.hosts = hosts; } }',
  });
  expect(await sample.outcomes('-t', 'readonly-types')).toEqual({ 'string[]': 'public-api' });
});

test('a constant whose copy is published waits for --public-api', async () => {
  const sample = project({
    'package.json': { name: 'sample', exports: './index.ts' },
    'tsconfig.json': STRICT,
    'index.ts': `const SHOWN = { tries: 3 };
const HIDDEN = { tries: 3 };
export const defaults = () => Object.assign({}, SHOWN);
export const tries = () => Object.assign({}, HIDDEN).tries;`,
  });
  expect(await sample.outcomes()).toEqual({ SHOWN: 'public-api', HIDDEN: 'changed' });
});

test('JavaScript that emits declarations keeps the wide types of its exports', async () => {
  const sample = project({
    'tsconfig.json': {
      compilerOptions: { ...CHECKED.compilerOptions, noEmit: false, declaration: true, outDir: 'types' },
    },
    'a.js':
      'let port = 80;\nlet own = 1;\nconst LIMITS = { most: 10 };\nconsole.log(own);\nexport const most = () => LIMITS.most;\nexport { port };\n',
  });
  expect(await sample.outcomes()).toEqual({ port: 'unwritable-type', own: 'changed', LIMITS: 'unwritable-type' });
});
