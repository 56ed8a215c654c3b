import { describe, expect, onTestFinished, test } from 'vitest';
import { migrate } from '../../dist/src/index.js';
import { TOOLS } from '../../dist/src/tools/registry.js';
import { STRICT, outcomesOf, project } from '../support/project.ts';

const using = (...names) => ({
  'package.json': { private: true, dependencies: Object.fromEntries(names.map((name) => [name, '2.0.0'])) },
});
const EXPORTED = 'export const X = { a: 1 };\n';
const IMPORTED = { 'x.js': EXPORTED, 'main.js': "import { X } from './x.js';\nconsole.log(X.a);\n" };
const JSX = (element) => `const X = { a: 1 };\nconsole.log(${element});\nexport {};\n`;
const ANGULAR = "import { Component } from '@angular/core';\n";

async function outcomeOf(files, options) {
  return outcomesOf(await migrate({ cwd: project(files).folder, ...options })).X;
}

/** By the outcome for the name X. */
const CASES = {
  escapes: {
    'a prop that a parent takes back out of its child': {
      ...using('react'),
      'a.jsx': `${JSX('<p style={X} />')}export function Wrap({ children }) { const { style } = children.props; style.a++; }\n`,
    },
    'an export whose name is used without an import': { ...using('tool'), ...IMPORTED, 'b.js': 'X.a++;\nexport {};\n' },
    'a module that nothing imports, beside a package that is not known': { ...using('loader'), 'x.js': EXPORTED },
    'one that only a test imports': { ...using('loader'), 'x.js': EXPORTED, 'x.test.js': IMPORTED['main.js'] },
    'one that is only imported for its type': {
      ...using('loader'),
      'x.ts': EXPORTED,
      'main.ts': "import { X } from './x';\nexport type Key = keyof typeof X;\n",
    },
    'modules that only import each other': {
      ...using('loader'),
      'x.js': `import './y.js';\n${EXPORTED}`,
      'y.js': "import './x.js';\n",
    },
    'a file that a script hands to a tool': {
      ...IMPORTED,
      'package.json': { private: true, scripts: { build: 'tool --config=x.js' } },
    },
    'a folder that code hands to a dependency': {
      ...using('loader'),
      'jobs/x.js': EXPORTED,
      'main.js':
        "import load from 'loader';\nimport { X } from './jobs/x.js';\nconst dir = `${import.meta.dirname}/jobs`;\nload({ dir }, X.a);\n",
    },
    'a folder that hands itself to a dependency': {
      ...using('loader'),
      'jobs/x.js': EXPORTED,
      'jobs/index.js': "import load from 'loader';\nimport './x.js';\nload({ dirname: import.meta.dirname });\n",
    },
    'a prop under a runtime that is not known': { 'a.jsx': JSX('<p style={X} />') },
    'a spread under one that compiles': { ...using('react', 'vue'), 'a.jsx': JSX('<p {...X} />') },
    'a prop under another import source': {
      ...using('react'),
      'a.jsx': `/** @jsxImportSource other */\n${JSX('<p style={X} />')}`,
    },
    'a prop of a tag that is no DOM element': { ...using('react'), 'a.jsx': JSX('<mesh userData={X} />') },
    'a prop of a tag that another renderer takes': {
      ...using('react', '@react-three/fiber'),
      'a.jsx': JSX('<line userData={X} />'),
    },
    "a static member of a dependency's subclass": {
      'a.js': "import { Base } from 'base';\nclass A extends Base {}\nclass B extends A { static X = { a: 1 }; }\n",
    },
    'a module that an unknown runner mocks': {
      ...IMPORTED,
      'a.test.js': "runner.mock('./x.js', (real) => real);\n",
    },
  },
  mutated: {
    'the target of v-model': { ...using('vue'), 'a.jsx': JSX('<input v-model={[X.a, "title"]} />') },
    'the original that a mock factory takes': {
      ...IMPORTED,
      'a.test.js': "vi.mock('./x.js', async (original) => { (await original()).X.a++; return {}; });\n",
    },
    'an argument of a mocked function': {
      'use.js': 'export function use() {}\n',
      'main.js': "import { use } from './use.js';\nconst X = [1];\nuse(X);\n",
      'a.test.js': "jest.mock('./use.js', () => ({ use: (list) => list.pop() }));\n",
    },
    'an argument of a manual mock': {
      'use.js': 'export function use() {}\n',
      '__mocks__/use.js': 'export function use(list) { list.pop(); }\n',
      'main.js': "import { use } from './use.js';\nconst X = [1];\nuse(X);\n",
    },
  },
  'unanalysed-file': {
    'a field that a component may write under a computed key': {
      'x.ts': 'export class User { X = [1]; }\n',
      'App.vue': '<script setup lang="ts">import type { User } from "./x"; props.user[key] = [];</script>',
    },
    'a write in the comment of a preprocessor': {
      ...IMPORTED,
      'main.js': `${IMPORTED['main.js']}/// #if BETA\n// #code X.a++;\n/// #endif\n`,
    },
  },
  'read-as-text': {
    'an imported file that a helper is told to read': {
      ...IMPORTED,
      'b.cjs': "const read = (name) => fs.readFileSync(name);\nread('x.js');\n",
    },
    'raw imports by several patterns': {
      ...IMPORTED,
      'b.js': "console.log(import.meta.glob(['./x.js'], { query: '?raw' }));\n",
    },
    'a file that code reads': { ...IMPORTED, 'b.cjs': "require('fs').readFileSync(`${__dirname}/x.js`, 'utf8');\n" },
    'a raw import': { ...IMPORTED, 'b.js': "import text from './x.js?raw';\nconsole.log(text);\n" },
    'a folder that code reads': {
      'samples/x.js': EXPORTED,
      'b.cjs':
        "const { join } = require('path');\nconst dir = join(__dirname, 'samples');\nfor (const name of fs.readdirSync(dir)) fs.readFileSync(join(dir, name));\n",
    },
    'a file that is named to a helper': {
      'samples/x.js': EXPORTED,
      'read.cjs': 'module.exports = (name) => fs.readFileSync(name);\n',
      'b.cjs': "require('./read.cjs')('samples/x.js');\n",
    },
  },
  'framework-syntax': {
    'a table that reaches a decorator through imports and a function': {
      'tsconfig.json': STRICT,
      'x.ts': EXPORTED,
      'barrel.ts': "export { X as Y } from './x';\n",
      'name.ts': "import * as all from './barrel';\nexport function name() { return `a${all.Y.a}`; }\n",
      'a.ts': `${ANGULAR}import { name } from './name';\n@Component({ selector: name() })\nclass A {}\n`,
    },
    'an argument of a macro': {
      'a.js': "import m from 'm/macro';\nconst X = { a: 1 };\nexport const f = () => m(X.a);\n",
    },
    'a constant in a mock factory': {
      'a.test.js': "const X = { a: 1 };\njest.mock('fs', () => () => X.a);\nexport {};\n",
    },
    'a variable in ref': { 'a.jsx': 'let X = null;\nconsole.log(<p ref={X} />);\nexport {};\n' },
    'a parameter that a directive names': { 'a.jsx': 'export function f(X) { X ??= g; return <p use:X />; }\n' },
    'defaults that a documentation generator reads': {
      ...using('react'),
      'a.js': 'const X = { a: 1 };\nfunction A() {}\nA.defaultProps = X;\nexport {};\n',
    },
    'a constant that a schema generator reads': {
      ...using('ts-json-schema-generator'),
      'a.ts': "const X = ['a'] as const;\nexport type T = (typeof X)[number];\n",
    },
  },
  'compiled-unseen': {
    'a value in a top-level call of an unknown package': {
      'a.js': "import css from 'css';\nconst X = { a: 1 };\ncss.create({ gap: X.a });\n",
    },
    'a variable that a worklet captures': {
      'a.js': "export function f() { const g = () => { 'worklet'; return X; }; var X = 1; return g; }\n",
    },
    'a variable in a preprocessed file': { 'a.js': 'let X = 1;\n// #ifdef BETA\n// X = 2;\n// #endif\nexport {};\n' },
    'a variable of a module that a test opens': {
      'x.cjs': 'let X = 1;\nexports.f = () => X;\n',
      'main.cjs': "require('./x.cjs');\n",
      'x.test.cjs': "const open = require('open-up');\nopen('./x.cjs');\n",
    },
    'a variable that a double sets by name': {
      'x.js': 'let X = 1;\nexport default () => X;\n',
      'x.test.js': "import x from './x.js';\nx.__Rewire__('X', 2);\n",
    },
  },
  'template-type': {
    'a type that a component imports': {
      'x.ts': "const X = ['a'];\nexport type Sizes = typeof X;\n",
      'App.vue': '<script setup lang="ts">import type { Sizes } from "./x";</script>',
    },
    'the type of a clone that a component imports': {
      'tsconfig.json': STRICT,
      'x.ts': "const X = ['a'];\nexport const sizes = structuredClone(X);\n",
      'App.svelte': '<script lang="ts">import { sizes } from "./x";</script>',
    },
    'the type of a field of a class with a template': {
      'tsconfig.json': STRICT,
      'a.ts': `${ANGULAR}const X = ['a'];\n@Component({ template: '' })\nclass A { shown: typeof X = []; }\n`,
    },
  },
  'type-error': {
    'JavaScript that only a script has checked': {
      'package.json': { private: true, scripts: { types: 'tsc --allowJs --checkJs --noEmit a.js' } },
      'a.js':
        'const X = [1];\n/** @param {number[]} list */\nconst size = (list) => list.length;\nsize(X);\nexport {};\n',
    },
  },
  'old-syntax': {
    'a script that ESLint parses as ES5': {
      '.eslintrc.yml': 'parserOptions:\n  ecmaVersion: 5\n',
      'a.js': 'var X = 1;\nmodule.exports = X;\n',
    },
    'a script for a minifier of ES5': { ...using('uglify-js'), 'a.js': 'var X = 1;\nmodule.exports = X;\n' },
    'a read-only array for TypeScript 3.3': {
      'package.json': { private: true, devDependencies: { typescript: '3.3.1' } },
      'tsconfig.json': {},
      'a.ts': 'export const X: number[] = [1];\n',
    },
  },
  changed: {
    'a module that nothing imports, where nothing can load it': { ...using('react', 'typescript'), 'x.js': EXPORTED },
    'a module that code imports': { ...using('loader'), ...IMPORTED },
    "a module in a bundler's alias": {
      ...using('vite'),
      ...IMPORTED,
      'vite.config.js': "export default { resolve: { alias: { x: './x.js' } } };\n",
    },
    'a module that a factory replaces': { ...IMPORTED, 'a.test.js': "vi.mock('./x.js', () => ({}));\n" },
    'a prop of a DOM element in React': { ...using('react'), 'a.jsx': JSX('<p style={X} />') },
    'a value in a top-level call of a known library': {
      'a.js': "import { z } from 'zod';\nconst X = { a: 1 };\nz.max(X.a);\n",
      ...using('zod'),
    },
    'a variable under a known directive': { 'a.js': "'use client';\nlet X = 1;\nexport default () => X;\n" },
    'a variable after a region marker': { 'a.js': '// #region state\nlet X = 1;\nexport default () => X;\n' },
    'a list of which a template only sees an element': {
      'x.ts': "const X = ['a'];\nexport type Size = (typeof X)[number];\n",
      'App.vue': '<script setup lang="ts">import type { Size } from "./x";</script>',
    },
  },
};

describe.each(Object.entries(CASES))('%s', (outcome, cases) => {
  test.each(Object.entries(cases))('%s', async (_, files) => {
    expect(await outcomeOf(files)).toBe(outcome);
  });
});

describe("without a tool's file, its cases are still skipped", () => {
  test.each([
    ['next', { ...using('next'), 'middleware.js': EXPORTED }],
    ['storybook', { ...using('storybook'), 'a.stories.js': 'const X = { a: 1 };\nexport default X;\n' }],
    ['react', CASES.changed['a prop of a DOM element in React']],
    ['vue', CASES.mutated['the target of v-model']],
    ['vitest', CASES.mutated['the original that a mock factory takes']],
    ['jest', CASES.mutated['an argument of a mocked function']],
    ['stylex', { 'a.js': "import * as s from '@stylexjs/stylex';\nconst X = { a: 1 };\ns.create({ gap: X.a });\n" }],
  ])('%s', async (name, files) => {
    const tool = TOOLS.get(name);
    expect(TOOLS.delete(name)).toBe(true);
    onTestFinished(() => TOOLS.set(name, tool));
    expect(await outcomeOf(files)).toMatch(/^(?:escapes|mutated|compiled-unseen)$/);
  });
});

describe('files that are set aside', () => {
  const VENDORED = {
    'vendor/a.js': EXPORTED,
    'src/third-party/a.js': EXPORTED,
    'nocheck.ts': `// @ts-nocheck\n${EXPORTED}`,
    'unlinted.js': `/* eslint-disable */\n${EXPORTED}`,
    'lib/marked.js': EXPORTED,
    'lib/made.js': EXPORTED,
    'dist/bundle.cjs': EXPORTED,
    'lib/compiled.js': EXPORTED,
    'lib/built.js': `${EXPORTED}//# sourceMappingURL=built.js.map\n`,
  };
  const OWN = {
    'vendor/ours.js': EXPORTED,
    'src/compiled.ts': EXPORTED,
    'one-rule.js': `/* eslint-disable camelcase */\n${EXPORTED}`,
    'test/fixtures/used.js': EXPORTED,
  };
  const FILES = {
    ...VENDORED,
    ...OWN,
    '.gitattributes':
      '# ours\nlib/marked.js linguist-vendored\nmade.js linguist-generated=true\nours.js -linguist-vendored\n',
    'test/rules/sample.js': EXPORTED,
    'test/fixtures/input.js': `import './other.js';\n${EXPORTED}`,
    'test/fixtures/other.js': EXPORTED,
    'test/a.test.js': "import './fixtures/used.js';\n",
  };

  test('are counted and not edited', async () => {
    const sample = project(FILES);
    expect((await sample.report()).findings.map(({ file }) => file)).toEqual(Object.keys(OWN).toSorted());
    expect((await sample.run()).stderr).toContain('Left alone: 9 vendored files and 3 fixtures.');
  });

  test('unless they are named', async () => {
    const { summary } = await project(FILES).report(...Object.keys(VENDORED));
    expect([summary.filesChanged, summary.setAside]).toEqual([9, { vendored: 0, fixtures: 0 }]);
  });
});
