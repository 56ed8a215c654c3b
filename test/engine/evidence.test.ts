import { expect, test } from 'vitest';
import { project } from '../support/in-process.ts';
import { STRICT } from '../support/project.ts';

async function evidenceFor(name, files, ...args) {
  const { findings } = await project({ 'tsconfig.json': STRICT, ...files }).report(...args);
  const { reason, evidence } = findings.find((finding) => finding.name === name);
  return `${reason} ${evidence.file}:${evidence.line}`;
}

test('a value that an unknown caller receives blames the place where that caller gets the function', async () => {
  const files = {
    'package.json': { name: 'app', private: true, dependencies: { router: '1' } },
    'fill.ts': 'const ROW = [1];\nexport function fill(rows: number[][]) {\n  rows.push(ROW);\n}\n',
    'main.ts':
      "import { on } from 'router';\nimport { fill } from './fill';\nexport function start() {\n  on(fill);\n}\n",
  };
  expect(await evidenceFor('ROW', files)).toBe('escapes main.ts:4');
});

test('a path that is built for a helper that reads files keeps that file as it is', async () => {
  const files = {
    'src/config.ts': 'let port = 80;\nexport const portOf = () => port;\n',
    'src/main.ts': "import { portOf } from './config';\nportOf();\n",
    'setup.mjs': `import fs from 'node:fs';
import path from 'node:path';
const show = ({ file }) => console.log(fs.readFileSync(file, 'utf8'));
show({ file: path.join(process.cwd(), 'src', 'config.ts') });
`,
  };
  expect(await evidenceFor('port', files)).toBe('read-as-text setup.mjs:4');
});

test('a file that a test reads is a sample, even if it is named like a test', async () => {
  const outcomes = await project({
    'test/samples/prose.test.js': 'let sample = 1;\nconsole.log(sample);\n',
    'test/samples/real.test.js': "let real = 1;\ntest('one', () => real);\n",
    'test/main.test.js':
      "const read = (name) => fs.readFileSync(`test/samples/${name}`);\ntest('prose', () => read(process.argv[2]));\n",
  }).outcomes();
  expect(outcomes).toEqual({ sample: 'read-as-text', real: 'changed' });
});

test('asking whether a file exists does not read it, and the output of a compiler is not edited', async () => {
  const outcomes = await project({
    'rules/a.mjs': 'let asked = 1;\nconsole.log(asked);\n',
    'rules/b.mjs': 'var __rest = (this && this.__rest) || function () {};\nlet built = 1;\nconsole.log(built);\n',
    'notes.mjs':
      'const read = (name) => fs.readFileSync(name);\nconsole.log(read(0), fs.existsSync(`./rules/${process.argv[2]}.mjs`));\n',
  }).outcomes();
  expect(outcomes).toEqual({ asked: 'changed' });
});

test('a type that waits for a published one says so', async () => {
  const { findings } = await project({
    'package.json': { name: 'kit', exports: './a.ts' },
    'tsconfig.json': STRICT,
    'a.ts': 'export function names(): string[] {\n  const own: Array<string> = [];\n  return own;\n}\n',
  }).report('-t', 'readonly-types');
  expect(findings.find(({ name }) => name === 'Array<string>').message).toContain('waits for --public-api');
});

test("an object that only holds a class is not blamed for the writes to that class's instances", async () => {
  const files = {
    'package.json': { name: 'app', private: true, dependencies: { router: '1' } },
    'main.ts': `import { provide } from 'router';
class Toast { shown = 0; show() { this.shown++; } }
const CONFIG = { component: Toast };
provide(CONFIG);`,
  };
  expect(await evidenceFor('CONFIG', files)).toBe('escapes main.ts:4');
});
