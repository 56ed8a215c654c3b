// TypeScript 7 would accept each change, and the project's own compiler would not.
import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

const CHECKED = { compilerOptions: { ...STRICT.compilerOptions, strict: false, allowJs: true, checkJs: true } };
const OLD_COMPILER = { private: true, devDependencies: { typescript: '5.9.0' } };

test.each([
  [
    'COLUMNS',
    '5.1',
    'const COLUMNS = [{ id: 1 }];\nexport const first = (given?: { id: number; wide?: true }[]) => (given ?? COLUMNS).find(Boolean);',
  ],
  [
    'string[]',
    '5.0',
    'export class Picks { get ids(): string[] { return []; } set ids(given: Array<string>) { given.sort(); } }',
  ],
  [
    'text',
    '4.5',
    'export class Failure extends Error { kind = 1; constructor(text: string) { super((text = text.trim())); console.log(text); } }',
  ],
  [
    'given',
    '5.1',
    'export const first = (given?: { id: number; wide?: true }[]) => (given ?? [{ id: 1 }]).find(Boolean);',
  ],
  ['LOCALES', '5.3', "const LOCALES = ['de'];\nexport const prices = new Intl.NumberFormat(LOCALES);"],
  ['locales', '5.3', "export const order = (locales: string[]) => 'a'.localeCompare('b', locales);", 'needs-mutable'],
  [
    'out',
    '5.1',
    'export function sizes(rows: string[] | number[][]) {\n  const out: number[] = [];\n  for (const row of rows) if (row.length) out.push(row.length);\n  return out;\n}\nsizes([]);',
  ],
])(
  '%s stays under TypeScript %s, which would reject the change',
  async (name, version, code, reason = 'old-syntax') => {
    const outcomeUnder = async (typescript) => {
      const sample = project({
        'package.json': { private: true, devDependencies: { typescript } },
        'tsconfig.json': STRICT,
        'a.ts': code,
      });
      return (await sample.outcomes('-t', /^[A-Z]/.test(name) ? 'default' : 'all'))[name];
    };
    expect([await outcomeUnder(version), await outcomeUnder('5.9')]).toEqual([reason, 'changed']);
  },
);

test('an empty list keeps its annotation, since an old library takes a type argument for its element', async () => {
  const sample = project({
    'tsconfig.json': STRICT,
    'a.ts': 'const NONE: Date[] = [];\nexport const size = NONE.length;\n',
  });
  await sample.run('--write');
  expect(sample.read('a.ts')).toContain('const NONE: readonly Date[] = /* @__PURE__ */ Object.freeze([]);');
});

test.each([
  [OLD_COMPILER, 'missing-types'],
  [{ private: true }, 'changed'],
])('beside a constructor function, with %j, a type is %s', async (manifest, outcome) => {
  const sample = project({
    'package.json': manifest,
    'tsconfig.json': CHECKED,
    'a.js': `const USUAL = { size: 1 };
export function Bag() { this.size = USUAL.size; }
/** @param {string[]} names */
Bag.prototype.count = function (names) { this.size = names.length; };`,
  });
  expect(await sample.outcomes('-t', 'recommended')).toMatchObject({ USUAL: outcome, 'string[]': outcome });
});

test('under ES5, a loop over a string stays', async () => {
  const sample = project({
    'package.json': OLD_COMPILER,
    'tsconfig.json': { compilerOptions: { target: 'es5', strict: true, types: [] } },
    'a.ts':
      'export function split(text: string) {\n  const letters: string[] = [];\n  for (const letter of text) letters.push(letter);\n  return letters;\n}\n',
  });
  expect(await sample.outcomes('-t', 'collect-loops')).toEqual({ letters: 'old-syntax' });
});

test('before 5.2, a table whose rows are searched gets no `as const`', async () => {
  const sample = project({
    'package.json': { private: true, devDependencies: { typescript: '5.1' } },
    'tsconfig.json': STRICT,
    'a.ts':
      "const MENUS = { a: [{ id: 1 }], b: [{ id: 2 }] };\nconst first = (role: 'a' | 'b'): unknown => MENUS[role].find(({ id }) => id > 1)?.id;\nfirst('a');\nexport {};",
  });
  await sample.run('--write');
  expect(sample.read('a.ts')).toMatch(/Object\.freeze\((?!.*as const)/);
});
